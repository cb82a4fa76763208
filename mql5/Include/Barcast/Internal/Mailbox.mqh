// The mailbox route of protocol/mailbox.md: messages as files in Common\Files\Barcast.
#include "DeleteQueue.mqh"
#include "Transport.mqh"

#define BARCAST_MAILBOX "Barcast\\"
#define BARCAST_MAILBOX_ALIVE "Barcast\\server.alive"
#define BARCAST_MAILBOX_VERSION 1
#define BARCAST_MAILBOX_STALE_SECONDS 3
#define BARCAST_MAILBOX_CHECK_MS 250
#define BARCAST_CLIENT_COUNTER "Barcast clients"

class CBarcastMailboxFile
  {
public:
   static void Encode(const CBarcastMessage &message, CBarcastBytes &file)
     {
      file.Clear();
      file.AddText("BCMB");
      file.AddLittleEndian(BARCAST_MAILBOX_VERSION, 4);
      file.AddLittleEndian(message.Count(), 4);
      for(int i = 0; i < message.Count(); i++)
        {
         file.AddLittleEndian(message.Length(i), 4);
         file.Add(message.bytes.data, message.Start(i), message.Length(i));
        }
     }

   static bool Decode(const CBarcastBytes &file, CBarcastMessage &message)
     {
      message.Clear();
      if(file.size < 12 || !file.Spells(0, "BCMB") || file.LittleEndian(4, 4) != BARCAST_MAILBOX_VERSION)
         return false;
      int at = 12;
      for(long left = file.LittleEndian(8, 4); left > 0; left--)
        {
         long length = (file.size - at < 4 ? -1 : file.LittleEndian(at, 4));
         at += 4;
         if(!message.HasRoomFor(length) || length > file.size - at)
            return false;
         message.AddFrame(file.data, at, (int)length);
         at += (int)length;
        }
      return at == file.size;
     }
  };

// How far a request has come.
enum ENUM_BARCAST_POST
  {
   BARCAST_POST_UNWRITTEN,
   BARCAST_POST_DRAFTED,
   BARCAST_POST_SENT
  };

class CBarcastMailbox : public CBarcastTransport
  {
private:
   string m_client; // starts the name of each of this client's files
   long m_serial;
   string m_path; // of the request in flight, without its extension; "" if there is none
   ENUM_BARCAST_POST m_stage;
   ulong m_stage_reached;
   bool m_version_checked;
   long m_beat; // the last modification time of server.alive
   ulong m_beat_seen, m_next_check;
   CBarcastBytes m_file;
   CBarcastDeleteQueue m_delete_queue;

public:
   CBarcastMailbox()
      : m_client(""), m_serial(0), m_path(""), m_stage(BARCAST_POST_UNWRITTEN), m_stage_reached(0),
        m_version_checked(false), m_beat(0), m_beat_seen(0), m_next_check(0)
     {
     }
   ~CBarcastMailbox() { Withdraw(); }

   virtual ENUM_BARCAST_ROUTE Route() const override { return BARCAST_ROUTE_MAILBOX; }

   virtual bool Send(const CBarcastMessage &request, SBarcastFault &fault) override
     {
      m_delete_queue.Sweep();
      Withdraw();
      if(!FileIsExist(BARCAST_MAILBOX_ALIVE, FILE_COMMON))
         return Unserved(fault);
      if(!m_version_checked && !CheckVersion(fault))
         return false;
      if(m_client == "")
         m_client = UniqueName();
      m_path = BARCAST_MAILBOX + m_client + "-" + IntegerToString(++m_serial);
      CBarcastMailboxFile::Encode(request, m_file);
      Reach(BARCAST_POST_UNWRITTEN);
      return Post(fault);
     }

   virtual ENUM_BARCAST_STEP Receive(CBarcastMessage &reply, const bool may_idle, SBarcastFault &fault) override
     {
      if(m_stage != BARCAST_POST_SENT)
         return Post(fault) ? BARCAST_STEP_PENDING : BARCAST_STEP_FAILED;
      // A reply that cannot be opened yet, because a virus scanner has it, is tried again.
      string path = m_path + ".reply";
      if(!FileIsExist(path, FILE_COMMON) || !m_file.Load(path, FILE_COMMON, BARCAST_MOST_BYTES))
         return (StillBeats() || Unserved(fault)) ? BARCAST_STEP_PENDING : BARCAST_STEP_FAILED;
      m_delete_queue.Discard(path);
      m_path = "";
      if(CBarcastMailboxFile::Decode(m_file, reply))
         return BARCAST_STEP_DONE;
      fault.Set(BARCAST_ERROR_PROTOCOL, "A reply in the mailbox is damaged. Keep other programs out of " + Folder());
      return BARCAST_STEP_FAILED;
     }

   virtual void ExplainSilence(SBarcastFault &fault) const override
     {
      if(m_stage != BARCAST_POST_SENT)
         Unwritable(fault);
      else if(FileIsExist(m_path + ".reply", FILE_COMMON))
         fault.Set(BARCAST_ERROR_FILE,
                   "Cannot read a reply in the mailbox " + Folder() + ". Exclude that folder from the virus scanner");
      else
         BarcastTooSlow(fault);
     }

   virtual void Reset() override
     {
      Withdraw();
      m_version_checked = false;
     }

private:
   static string Folder() { return TerminalInfoString(TERMINAL_COMMONDATA_PATH) + "\\Files\\Barcast"; }
   static long Modified(const string path) { return FileGetInteger(path, FILE_MODIFY_DATE, true); }

   static bool Unserved(SBarcastFault &fault)
     {
      return fault.Set(BARCAST_ERROR_NOT_RUNNING, "No server serves the mailbox " + Folder() +
                                                     ". Start \"barcast serve\". " +
                                                     "If it runs, give it that folder with --mailbox");
     }

   static bool Unwritable(SBarcastFault &fault)
     {
      return fault.Set(BARCAST_ERROR_FILE, "Cannot write to the mailbox " + Folder() +
                                              ". Check the folder's permissions and the free space, " +
                                              "or exclude it from the virus scanner");
     }

   void Reach(const ENUM_BARCAST_POST stage)
     {
      m_stage = stage;
      m_stage_reached = BarcastClock();
     }

   // Writes the request and renames it, as far as Windows allows just now. A refused step is left for the next call.
   bool Post(SBarcastFault &fault)
     {
      string draft = m_path + ".request-tmp";
      if(m_stage == BARCAST_POST_UNWRITTEN && m_file.Save(draft, FILE_COMMON))
        {
         Reach(BARCAST_POST_DRAFTED);
         // Both times come from the file system, since the tester's clock is simulated. An unknown one is -1.
         long written = Modified(draft);
         m_beat = Modified(BARCAST_MAILBOX_ALIVE);
         if(m_beat >= 0 && written - m_beat > BARCAST_MAILBOX_STALE_SECONDS)
           {
            Withdraw();
            return Unserved(fault);
           }
        }
      if(m_stage == BARCAST_POST_DRAFTED && FileMove(draft, FILE_COMMON, m_path + ".request", FILE_COMMON))
        {
         Reach(BARCAST_POST_SENT);
         m_beat_seen = m_stage_reached;
         m_next_check = m_beat_seen + BARCAST_MAILBOX_CHECK_MS;
        }
      if(m_stage == BARCAST_POST_SENT || BarcastClock() - m_stage_reached <= BARCAST_FILE_PATIENCE_MS)
         return true;
      Withdraw();
      return Unwritable(fault);
     }

   // A file that is empty or locked is just being made, and is read again next time.
   bool CheckVersion(SBarcastFault &fault)
     {
      if(!m_file.Load(BARCAST_MAILBOX_ALIVE, FILE_COMMON, 64) || m_file.size == 0)
         return true;
      m_version_checked = (StringToInteger(m_file.Text(0, m_file.size)) == BARCAST_MAILBOX_VERSION);
      return m_version_checked || BarcastWrongVersion(fault);
     }

   bool StillBeats()
     {
      ulong now = BarcastClock();
      if(now < m_next_check)
         return true;
      m_next_check = now + BARCAST_MAILBOX_CHECK_MS;
      long beat = Modified(BARCAST_MAILBOX_ALIVE);
      if(beat >= 0 && beat != m_beat)
        {
         m_beat_seen = now;
         m_beat = beat;
        }
      // A file's time counts in whole seconds, hence one more.
      return FileIsExist(BARCAST_MAILBOX_ALIVE, FILE_COMMON) &&
             now - m_beat_seen <= 1000 * (BARCAST_MAILBOX_STALE_SECONDS + 1);
     }

   void Withdraw()
     {
      if(m_path == "")
         return;
      m_delete_queue.Discard(m_path + (m_stage == BARCAST_POST_SENT ? ".request" : ".request-tmp"));
      m_delete_queue.Discard(m_path + ".reply");
      m_path = "";
     }

   // The data folder tells terminals and agents apart, the counter the clients in one, and the clocks their runs.
   // MathRand is left alone: it starts alike in every agent, and its sequence belongs to the strategy.
   static string UniqueName()
     {
      // The WinAPI headers import a function of the same name.
      ulong uptime = ::GetTickCount64();
      string facts = TerminalInfoString(TERMINAL_DATA_PATH) +
                     StringFormat("|%I64d|%I64d|%I64d|%I64d|%I64d", ChartID(), NextClientNumber(), (long)uptime,
                                  (long)GetMicrosecondCount(), Modified(BARCAST_MAILBOX_ALIVE));
      ulong hash = 0xCBF29CE484222325; // FNV-1a
      for(int i = 0; i < StringLen(facts); i++)
         hash = (hash ^ StringGetCharacter(facts, i)) * 0x100000001B3;
      return IntegerToString((long)(hash >> 1));
     }

   static long NextClientNumber()
     {
      if(!GlobalVariableCheck(BARCAST_CLIENT_COUNTER))
         GlobalVariableTemp(BARCAST_CLIENT_COUNTER);
      double number = 0;
      for(int tries = 0; tries < 100; tries++)
        {
         number = GlobalVariableGet(BARCAST_CLIENT_COUNTER);
         if(GlobalVariableSetOnCondition(BARCAST_CLIENT_COUNTER, number + 1, number))
            break;
        }
      return (long)number;
     }
  };
