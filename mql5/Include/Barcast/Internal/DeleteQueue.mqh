// A mailbox client's spent files. One that Windows will not let go yet is deleted at a later turn, with no waiting.

// The relay sweeps up any beyond these.
#define BARCAST_MOST_QUEUED_DELETES 32

class CBarcastDeleteQueue
  {
private:
   string m_paths[BARCAST_MOST_QUEUED_DELETES];
   int m_count;

public:
   CBarcastDeleteQueue() : m_count(0) {}
   ~CBarcastDeleteQueue() { Sweep(); }

   void Discard(const string path)
     {
      if(!Erase(path) && m_count < BARCAST_MOST_QUEUED_DELETES)
         m_paths[m_count++] = path;
     }

   void Sweep()
     {
      for(int i = m_count - 1; i >= 0; i--)
         if(Erase(m_paths[i]))
           {
            m_count--;
            m_paths[i] = m_paths[m_count];
           }
     }

private:
   static bool Erase(const string path) { return FileDelete(path, FILE_COMMON) || !FileIsExist(path, FILE_COMMON); }
  };
