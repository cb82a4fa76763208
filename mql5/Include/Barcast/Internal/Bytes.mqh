// Bytes, and the exact way between them and numbers. Terminals run on little-endian processors only.
#include "Arrays.mqh"
#include "Runtime.mqh"

#define BARCAST_BLOCK_VALUES 128
#define BARCAST_BLOCK_BYTES 1024

union UBarcastWord
  {
   long whole;
   double real;
  };

// ArrayCopy converts between types value by value, so arrays change their type here, a block at a time.
union UBarcastBlock
  {
   double reals[BARCAST_BLOCK_VALUES];
   datetime times[BARCAST_BLOCK_VALUES];
   uchar bytes[BARCAST_BLOCK_BYTES];
  };

double BarcastNaN()
  {
   UBarcastWord word;
   word.whole = 0x7FF8000000000000;
   return word.real;
  }

// Where to read a user's file. A remote agent has only its own folder, and a local one shares only the common folder.
int BarcastPlaceOf(const string name) { return FileIsExist(name) ? 0 : FILE_COMMON; }

// A growing buffer. The caller checks that what it reads lies below size.
class CBarcastBytes
  {
public:
   uchar data[];
   int size;

   CBarcastBytes() : size(0) {}

   void Clear() { size = 0; }

   void Add(const uchar &source[], const int start, const int count)
     {
      if(count <= 0)
         return;
      Reserve(count);
      ArrayCopy(data, source, size, start, count);
      size += count;
     }

   void AddByte(const int value)
     {
      Reserve(1);
      data[size++] = (uchar)value;
     }

   void AddLittleEndian(const long value, const int width)
     {
      for(int i = 0; i < width; i++)
         AddByte((int)((value >> (8 * i)) & 0xFF));
     }

   void AddBigEndian(const long value, const int width)
     {
      for(int i = width - 1; i >= 0; i--)
         AddByte((int)((value >> (8 * i)) & 0xFF));
     }

   // As UTF-8, without a trailing zero.
   void AddText(const string text)
     {
      uchar encoded[];
      Add(encoded, 0, StringToCharArray(text, encoded, 0, WHOLE_ARRAY, CP_UTF8) - 1);
     }

   void AddDoubles(const double &values[], const int start, const int count)
     {
      UBarcastBlock block;
      for(int done = 0; done < count; done += BARCAST_BLOCK_VALUES)
        {
         int part = MathMin(count - done, BARCAST_BLOCK_VALUES);
         ArrayCopy(block.reals, values, 0, start + done, part);
         Add(block.bytes, 0, 8 * part);
        }
     }

   void AddTimes(const datetime &values[], const int start, const int count)
     {
      UBarcastBlock block;
      for(int done = 0; done < count; done += BARCAST_BLOCK_VALUES)
        {
         int part = MathMin(count - done, BARCAST_BLOCK_VALUES);
         ArrayCopy(block.times, values, 0, start + done, part);
         Add(block.bytes, 0, 8 * part);
        }
     }

   long LittleEndian(const int at, const int width) const
     {
      ulong value = 0;
      for(int i = width - 1; i >= 0; i--)
         value = (value << 8) | data[at + i];
      return (long)value;
     }

   long BigEndian(const int at, const int width) const
     {
      ulong value = 0;
      for(int i = 0; i < width; i++)
         value = (value << 8) | data[at + i];
      return (long)value;
     }

   double Real(const int at) const
     {
      UBarcastWord word;
      word.whole = LittleEndian(at, 8);
      return word.real;
     }

   // False if one of the values is not finite.
   bool Doubles(const int at, const int count, double &values[]) const
     {
      UBarcastBlock block;
      BarcastResize(values, count);
      for(int done = 0; done < count; done += BARCAST_BLOCK_VALUES)
        {
         int part = MathMin(count - done, BARCAST_BLOCK_VALUES);
         ArrayCopy(block.bytes, data, 0, at + 8 * done, 8 * part);
         ArrayCopy(values, block.reals, done, 0, part);
        }
      for(int i = 0; i < count; i++)
         if(!MathIsValidNumber(values[i]))
            return false;
      return true;
     }

   string Text(const int at, const int count) const
     {
      return count > 0 ? CharArrayToString(data, at, count, CP_UTF8) : "";
     }

   // Whether these bytes spell an ASCII word. Safe at any place.
   bool Spells(const int at, const string word) const
     {
      int length = StringLen(word);
      if(length > size - at)
         return false;
      for(int i = 0; i < length; i++)
         if(data[at + i] != StringGetCharacter(word, i))
            return false;
      return true;
     }

   void DropFirst(const int count)
     {
      uchar rest[];
      int left = size - count;
      if(left > 0)
         ArrayCopy(rest, data, 0, count, left);
      size = 0;
      Add(rest, 0, left);
     }

   // False if the file cannot be opened or read, or has more than most bytes. place is FILE_COMMON or 0.
   bool Load(const string path, const int place, const int most)
     {
      size = 0;
      int file = FileOpen(path, FILE_READ | FILE_BIN | FILE_SHARE_READ | FILE_SHARE_WRITE | place);
      if(file == INVALID_HANDLE)
         return false;
      ulong length = FileSize(file);
      bool whole = (length == 0);
      if(length > 0 && length <= (ulong)most && ArrayResize(data, (int)length) == (int)length)
         whole = (FileReadArray(file, data, 0, (int)length) == (uint)length);
      FileClose(file);
      if(whole)
         size = (int)length;
      return whole;
     }

   // Reads a user's file from either folder, and waits out a brief lock.
   bool LoadUsersFile(const string name, const int most)
     {
      int place = BarcastPlaceOf(name);
      CBarcastFileRetry retry;
      while(!Load(name, place, most))
         if(!FileIsExist(name, place) || !retry.Again())
            return false;
      return true;
     }

   // Leaves no file behind if the disk is full.
   bool Save(const string path, const int place) const
     {
      int file = FileOpen(path, FILE_WRITE | FILE_BIN | place);
      if(file == INVALID_HANDLE)
         return false;
      bool whole = (FileWriteArray(file, data, 0, size) == (uint)size);
      FileClose(file);
      // Writes are buffered, so only the closed file shows whether all of it arrived. A locked one may not tell.
      long stored = FileGetInteger(path, FILE_SIZE, place == FILE_COMMON);
      if(whole && (stored == size || stored < 0))
         return true;
      FileDelete(path, place);
      return false;
     }

   // An older file of that name stays whole until the new one is. Only a refused step is repeated, since a scanner would
   // lock a rewritten file anew.
   bool Replace(const string path, const int place) const
     {
      string draft = path + "-tmp";
      CBarcastFileRetry saving, moving, deleting;
      bool done = Save(draft, place);
      while(!done && saving.Again())
         done = Save(draft, place);
      while(done && !FileMove(draft, place, path, place | FILE_REWRITE))
         done = moving.Again();
      while(!done && FileIsExist(draft, place) && !FileDelete(draft, place))
         if(!deleting.Again())
            break;
      return done;
     }

private:
   // Growing by half keeps a run of additions linear.
   void Reserve(const int more)
     {
      if(size + more > ArraySize(data))
         ArrayResize(data, size + more + size / 2 + 64);
     }
  };
