// An indicator's words in the lower corner of its window. Comment would overwrite those of an Expert Advisor.

// The terminal cuts a label's text after this many characters.
#define BARCAST_LABEL_LETTERS 63
#define BARCAST_LINE_PIXELS 15

// Draws text whose top left corner, or with a lower corner its bottom left one, is so many pixels from that corner.
void BarcastLabel(const string name, const int window, const ENUM_BASE_CORNER corner, const int x, const int y,
                  const string text, const color ink)
  {
   ObjectCreate(0, name, OBJ_LABEL, window, 0, 0);
   ObjectSetInteger(0, name, OBJPROP_CORNER, corner);
   ObjectSetInteger(0, name, OBJPROP_ANCHOR, corner == CORNER_LEFT_LOWER ? ANCHOR_LEFT_LOWER : ANCHOR_LEFT_UPPER);
   ObjectSetInteger(0, name, OBJPROP_XDISTANCE, x);
   ObjectSetInteger(0, name, OBJPROP_YDISTANCE, y);
   ObjectSetInteger(0, name, OBJPROP_FONTSIZE, 8);
   ObjectSetInteger(0, name, OBJPROP_COLOR, ink);
   ObjectSetString(0, name, OBJPROP_TEXT, text);
  }

// Fonts grow with the screen's density, so distances must too.
int BarcastPixels(const int at_96_dpi)
  {
   return at_96_dpi * MathMax(TerminalInfoInteger(TERMINAL_SCREEN_DPI), 96) / 96;
  }

class CBarcastNotice
  {
private:
   string m_prefix;
   string m_text;
   bool m_drawn;

public:
   CBarcastNotice() : m_prefix(""), m_text(""), m_drawn(false) {}

   // The labels' names follow from the owner and the chart. So an indicator takes over those that a template saved,
   // and after a change of timeframe the old instance, which may end later, leaves the new one's alone.
   void Init(const string owner)
     {
      string facts = owner + _Symbol + EnumToString(Period());
      uint hash = 0;
      for(int i = 0; i < StringLen(facts); i++)
         hash = 31 * hash + StringGetCharacter(facts, i);
      m_prefix = "Barcast notice " + IntegerToString(hash) + " ";
     }

   void Show(const string text, const bool alarming)
     {
      if(text == m_text)
         return;
      // An indicator that iCustom created is in no window, and must not write on its caller's chart.
      int window = ChartWindowFind();
      if(window < 0)
         return;
      m_text = text;
      ObjectsDeleteAll(0, m_prefix);
      string lines[];
      Wrap(text, lines);
      int count = ArraySize(lines);
      for(int i = 0; i < count; i++)
         BarcastLabel(m_prefix + IntegerToString(i, 2, '0'), window, CORNER_LEFT_LOWER, BarcastPixels(4),
                      BarcastPixels(4 + BARCAST_LINE_PIXELS * (count - 1 - i)), lines[i],
                      alarming ? clrOrangeRed : clrGray);
      m_drawn = true;
      ChartRedraw();
     }

   void Remove()
     {
      if(m_drawn)
         ObjectsDeleteAll(0, m_prefix);
     }

private:
   static void Wrap(const string text, string &lines[])
     {
      for(int start = 0; start < StringLen(text);)
        {
         int end = StringFind(text, "\n", start);
         if(end < 0)
            end = StringLen(text);
         int next = end + 1;
         if(end - start > BARCAST_LABEL_LETTERS)
           {
            end = start + BARCAST_LABEL_LETTERS;
            while(end > start && StringGetCharacter(text, end) != ' ')
               end--;
            next = end + 1;
            if(end == start)
               next = end = start + BARCAST_LABEL_LETTERS;
           }
         if(end > start)
           {
            ArrayResize(lines, ArraySize(lines) + 1);
            lines[ArraySize(lines) - 1] = StringSubstr(text, start, end - start);
           }
         start = next;
        }
     }
  };
