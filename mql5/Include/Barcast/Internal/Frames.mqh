// The named arrays of a request. They are gathered first, since its JSON lists their names and goes before them.
#include "JsonWriter.mqh"
#include "Message.mqh"

class CBarcastFrames
  {
private:
   string m_names;
   CBarcastMessage m_frames;

public:
   CBarcastFrames() : m_names("") {}

   // Each of these takes the values from index first up to end.
   void AddDoubles(const string name, const double &values[], const int first, const int end)
     {
      m_frames.bytes.AddDoubles(values, first, end - first);
      Finish(name);
     }

   void AddTimes(const string name, const datetime &values[], const int first, const int end)
     {
      m_frames.bytes.AddTimes(values, first, end - first);
      Finish(name);
     }

   void AddLongs(const string name, const long &values[], const int first, const int end)
     {
      for(int i = first; i < end; i++)
         m_frames.bytes.AddLittleEndian(values[i], 8);
      Finish(name);
     }

   string NamesJson() const { return "[" + m_names + "]"; }

   void AppendTo(CBarcastMessage &message) const
     {
      for(int frame = 0; frame < m_frames.Count(); frame++)
         message.AddFrame(m_frames.bytes.data, m_frames.Start(frame), m_frames.Length(frame));
     }

private:
   void Finish(const string name)
     {
      StringAdd(m_names, (m_frames.Count() > 0 ? "," : "") + CBarcastJsonWriter::Quoted(name));
      m_frames.EndFrame();
     }
  };
