// A request or a reply: frames that lie end to end in one buffer.
#include "Bytes.mqh"

// Enough for a request about 64 positions. The bytes are above anything that the server sends.
#define BARCAST_MOST_FRAMES 768
#define BARCAST_MOST_BYTES 67108864

class CBarcastMessage
  {
private:
   int m_ends[BARCAST_MOST_FRAMES];
   int m_count;

public:
   CBarcastBytes bytes;

   CBarcastMessage() : m_count(0) {}

   void Clear()
     {
      m_count = 0;
      bytes.Clear();
     }

   int Count() const { return m_count; }
   int Start(const int frame) const { return frame == 0 ? 0 : m_ends[frame - 1]; }
   int Length(const int frame) const { return m_ends[frame] - Start(frame); }

   bool HasRoomFor(const long length) const
     {
      return m_count < BARCAST_MOST_FRAMES && length >= 0 && length <= BARCAST_MOST_BYTES - bytes.size;
     }

   // Makes a frame of the bytes added since the last one.
   void EndFrame() { m_ends[m_count++] = bytes.size; }

   void AddFrame(const uchar &source[], const int start, const int length)
     {
      bytes.Add(source, start, length);
      EndFrame();
     }
  };
