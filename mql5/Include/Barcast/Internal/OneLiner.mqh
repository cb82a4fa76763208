// The clients behind the one-liners.
#include "../Client.mqh"

class CBarcastOneLiner
  {
private:
   CBarcast m_client;
   bool m_started;

public:
   CBarcastOneLiner() : m_started(false) {}

   void Start(const ENUM_BARCAST_PRICE price, const ENUM_BARCAST_VOLATILITY volatility,
              const SBarcastConnection &connection)
     {
      // Starting once keeps the connection, and the rest after a failure, from call to call.
      if(m_started)
         return;
      SBarcastSettings settings;
      settings.price.model = price;
      settings.volatility.model = volatility;
      m_client.Init(settings, connection);
      m_started = true;
     }

   void Stop()
     {
      m_client.Close();
      m_started = false;
     }

   bool Run(const string caller, const double &close[], SBarcastForecast &next)
     {
      SBarcastBars bars;
      bars.SetCloses(close);
      if(m_client.Forecast(bars, next))
         return true;
      Print(caller, " failed: ", m_client.ErrorMessage());
      return false;
     }
  };

SBarcastConnection ExtBarcastConnection;
CBarcastOneLiner ExtBarcastArima;
CBarcastOneLiner ExtBarcastFigarch;
CBarcastOneLiner ExtBarcastHarch;
