// Barcast: price and volatility forecasts for MQL5. The manual is docs/mql5.md.
// Include only this header, Inputs.mqh, NewsInputs.mqh, Risk.mqh and Winsock.mqh.
// What the folder Internal declares may change in any release.
#include "Client.mqh"
#include "News.mqh"
#include "OneLiners.mqh"
#include "Stops.mqh"
