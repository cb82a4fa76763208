// PriceForecast with news: the band widens for coming releases, which are marked. The manual is docs/news-guide.md.
// Callers of iCustom rely on the order of the inputs and on the buffers' numbers: never change either.
// They pass the applied price after the last input, so none can be added.
#property description "Barcast's price forecast, with a band that widens for coming news."
#property description "It needs \"barcast serve\" to be running."
#property version "1.00"
#property indicator_chart_window
#property indicator_buffers 8
#property indicator_plots 6
#property indicator_label1 "Forecast"
#property indicator_type1 DRAW_LINE
#property indicator_color1 clrDodgerBlue
#property indicator_label2 "Lower"
#property indicator_type2 DRAW_LINE
#property indicator_color2 clrDodgerBlue
#property indicator_style2 STYLE_DOT
#property indicator_label3 "Upper"
#property indicator_type3 DRAW_LINE
#property indicator_color3 clrDodgerBlue
#property indicator_style3 STYLE_DOT
#property indicator_label4 "Ahead"
#property indicator_type4 DRAW_LINE
#property indicator_color4 clrDarkOrange
#property indicator_width4 2
#property indicator_label5 "Ahead, lower"
#property indicator_type5 DRAW_LINE
#property indicator_color5 clrDarkOrange
#property indicator_style5 STYLE_DOT
#property indicator_label6 "Ahead, upper"
#property indicator_type6 DRAW_LINE
#property indicator_color6 clrDarkOrange
#property indicator_style6 STYLE_DOT

// For the Winsock route, which needs DLL permission, remove the two slashes from the next line and compile.
//#include <Barcast/Winsock.mqh>
#include <Barcast/Internal/Charts/PriceIndicator.mqh>

input ENUM_BARCAST_NEWS InpNews = BARCAST_NEWS_CALENDAR; // News
#include <Barcast/Internal/News/Options.mqh>

int OnInit()
  {
   SBarcastSettings settings;
   settings.news.source = InpNews;
   BarcastReadNewsOptions(settings.news);
   StartPriceIndicator("news", settings);
   return INIT_SUCCEEDED;
  }

void OnDeinit(const int reason) { ExtIndicator.Stop(); }
void OnTimer() { ExtIndicator.Timer(); }

int OnCalculate(const int rates_total, const int prev_calculated, const int begin, const double &price[])
  {
   return ExtIndicator.Calculate(rates_total, prev_calculated, begin, price);
  }
