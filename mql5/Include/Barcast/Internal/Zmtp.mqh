// The client's side of ZMTP 3.0 (rfc.zeromq.org/spec/23) as a DEALER, with the NULL or the PLAIN mechanism (spec/24).
// It turns bytes into messages and back, and knows nothing of sockets.
#include "Transport.mqh"

#define BARCAST_ZMTP_GREETING 64
#define BARCAST_ZMTP_MECHANISM_AT 12
#define BARCAST_ZMTP_MORE 1
#define BARCAST_ZMTP_LONG 2
#define BARCAST_ZMTP_COMMAND 4

enum ENUM_BARCAST_ZMTP
  {
   BARCAST_ZMTP_AWAITS_GREETING,
   BARCAST_ZMTP_AWAITS_WELCOME,
   BARCAST_ZMTP_AWAITS_READY,
   BARCAST_ZMTP_OPEN
  };

class CBarcastZmtp
  {
private:
   ENUM_BARCAST_ZMTP m_stage;
   bool m_plain;
   bool m_in_message;
   int m_read;           // bytes of incoming that are dealt with
   CBarcastBytes m_held; // requests that wait for the handshake

public:
   CBarcastBytes incoming, outgoing;

   CBarcastZmtp() : m_stage(BARCAST_ZMTP_AWAITS_GREETING), m_plain(false), m_in_message(false), m_read(0) {}

   ENUM_BARCAST_ZMTP Stage() const { return m_stage; }

   // Starts over for a new connection. The first command goes out with the greeting, which saves a round trip.
   void Begin(const string token)
     {
      m_stage = BARCAST_ZMTP_AWAITS_GREETING;
      m_plain = (StringLen(token) > 0);
      m_in_message = false;
      m_read = 0;
      m_held.Clear();
      incoming.Clear();
      outgoing.Clear();
      outgoing.AddByte(0xFF);
      outgoing.AddBigEndian(0, 8);
      outgoing.AddByte(0x7F);
      outgoing.AddBigEndian(0x0300, 2);
      outgoing.AddText(m_plain ? "PLAIN" : "NULL");
      while(outgoing.size < BARCAST_ZMTP_GREETING)
         outgoing.AddByte(0);
      if(m_plain)
         SendHello(token);
      else
         SendMetadata("READY");
     }

   void Send(const CBarcastMessage &request)
     {
      if(m_stage == BARCAST_ZMTP_OPEN)
         AddMessage(request, outgoing);
      else
         AddMessage(request, m_held);
     }

   // The PING command of spec/37. A peer answers it with a command of its own, or ignores it.
   void SendHeartbeat()
     {
      CBarcastBytes command;
      AddShortText("PING", command);
      command.AddBigEndian(0, 2);
      AddFrame(BARCAST_ZMTP_COMMAND, command, 0, command.size, outgoing);
     }

   // Reads on in incoming, up to the end of a message. Pass the same reply until it is done.
   ENUM_BARCAST_STEP Receive(CBarcastMessage &reply, SBarcastFault &fault)
     {
      if(m_stage == BARCAST_ZMTP_AWAITS_GREETING && !ReadGreeting(fault))
         return BARCAST_STEP_FAILED;
      bool done = false;
      while(!done && m_stage != BARCAST_ZMTP_AWAITS_GREETING && incoming.size - m_read >= 2)
        {
         int flags = incoming.data[m_read];
         int width = ((flags & BARCAST_ZMTP_LONG) != 0 ? 8 : 1);
         int body = m_read + 1 + width;
         if(body > incoming.size)
            break;
         long length = incoming.BigEndian(m_read + 1, width);
         if(!m_in_message)
            reply.Clear();
         if(flags > 7 || !reply.HasRoomFor(length))
            return Foreign(fault);
         if(length > incoming.size - body)
            break;
         m_read = body + (int)length;
         if((flags & BARCAST_ZMTP_COMMAND) != 0)
           {
            if(!ReadCommand(body, (int)length, fault))
               return BARCAST_STEP_FAILED;
            continue;
           }
         if(m_stage != BARCAST_ZMTP_OPEN)
            return Foreign(fault);
         reply.AddFrame(incoming.data, body, (int)length);
         m_in_message = ((flags & BARCAST_ZMTP_MORE) != 0);
         done = !m_in_message;
        }
      // Moving the rest only when it is the smaller part keeps reading linear.
      if(m_read > 0 && m_read >= incoming.size - m_read)
        {
         incoming.DropFirst(m_read);
         m_read = 0;
        }
      return done ? BARCAST_STEP_DONE : BARCAST_STEP_PENDING;
     }

private:
   static ENUM_BARCAST_STEP Foreign(SBarcastFault &fault)
     {
      fault.Set(BARCAST_ERROR_PROTOCOL,
                "What answers at this address does not speak ZeroMQ as Barcast does. Check the host and the port");
      return BARCAST_STEP_FAILED;
     }

   // True also while the greeting is good so far.
   bool ReadGreeting(SBarcastFault &fault)
     {
      int size = incoming.size;
      if((size > 0 && incoming.data[0] != 0xFF) || (size > 9 && (incoming.data[9] & 1) == 0) ||
         (size > 10 && incoming.data[10] < 3))
         return Foreign(fault) != BARCAST_STEP_FAILED;
      if(size < BARCAST_ZMTP_GREETING)
         return true;
      bool wants_token = incoming.Spells(BARCAST_ZMTP_MECHANISM_AT, "PLAIN");
      if(!wants_token && !incoming.Spells(BARCAST_ZMTP_MECHANISM_AT, "NULL"))
         return Foreign(fault) != BARCAST_STEP_FAILED;
      if(wants_token && !m_plain)
         return fault.Set(
            BARCAST_ERROR_TOKEN,
            "The server asks for a token. Copy the server's token file to Common\\Files and name it as the token file");
      if(m_plain && !wants_token)
         return fault.Set(BARCAST_ERROR_TOKEN, "The server takes no token. Leave the token and the token file empty");
      m_read = BARCAST_ZMTP_GREETING;
      m_stage = (m_plain ? BARCAST_ZMTP_AWAITS_WELCOME : BARCAST_ZMTP_AWAITS_READY);
      return true;
     }

   bool IsCommand(const int body, const int length, const string name) const
     {
      return length > StringLen(name) && incoming.data[body] == StringLen(name) && incoming.Spells(body + 1, name);
     }

   bool ReadCommand(const int body, const int length, SBarcastFault &fault)
     {
      if(m_stage == BARCAST_ZMTP_AWAITS_WELCOME)
        {
         // Anything else is a refusal: libraries differ in how they spell ERROR.
         if(!IsCommand(body, length, "WELCOME"))
            return fault.Set(BARCAST_ERROR_TOKEN, "The server refuses the token. Copy the server's token file again");
         SendMetadata("INITIATE");
         m_stage = BARCAST_ZMTP_AWAITS_READY;
        }
      else if(m_stage == BARCAST_ZMTP_AWAITS_READY)
        {
         if(!IsCommand(body, length, "READY"))
            return Foreign(fault) != BARCAST_STEP_FAILED;
         outgoing.Add(m_held.data, 0, m_held.size);
         m_held.Clear();
         m_stage = BARCAST_ZMTP_OPEN;
        }
      return true;
     }

   void SendHello(const string token)
     {
      CBarcastBytes command;
      AddShortText("HELLO", command);
      AddShortText("barcast", command);
      AddShortText(token, command);
      AddFrame(BARCAST_ZMTP_COMMAND, command, 0, command.size, outgoing);
     }

   // No identity: the ROUTER assigns one, so two clients never collide.
   void SendMetadata(const string name)
     {
      CBarcastBytes command;
      AddShortText(name, command);
      AddShortText("Socket-Type", command);
      command.AddBigEndian(StringLen("DEALER"), 4);
      command.AddText("DEALER");
      AddFrame(BARCAST_ZMTP_COMMAND, command, 0, command.size, outgoing);
     }

   // For ASCII of at most 255 characters.
   static void AddShortText(const string text, CBarcastBytes &target)
     {
      target.AddByte(StringLen(text));
      target.AddText(text);
     }

   static void AddMessage(const CBarcastMessage &message, CBarcastBytes &target)
     {
      for(int i = 0; i < message.Count(); i++)
         AddFrame(i < message.Count() - 1 ? BARCAST_ZMTP_MORE : 0, message.bytes, message.Start(i), message.Length(i),
                  target);
     }

   static void AddFrame(const int flags, const CBarcastBytes &source, const int start, const int length,
                        CBarcastBytes &target)
     {
      target.AddByte(length > 255 ? flags | BARCAST_ZMTP_LONG : flags);
      target.AddBigEndian(length, length > 255 ? 8 : 1);
      target.Add(source.data, start, length);
     }
  };
