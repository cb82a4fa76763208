// An indicator's words in the lower corner of its window. Comment would overwrite those of an Expert Advisor.

// The terminal cuts a label's text after this many characters.
#define BARCAST_LABEL_LETTERS 63
#define BARCAST_LINE_PIXELS 15
#define BARCAST_COLUMN_PIXELS 380
#define BARCAST_MOST_COLUMNS 16
#define BARCAST_NOTICE "Barcast notice "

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

// Each indicator that has something to say holds one column of its window, which also names its labels. A temporary
// global variable marks the column as taken: labels alone might be what a template has saved.
class CBarcastNotice
  {
private:
   string m_prefix; // of the labels; "" while no column is held
   string m_text;
   bool m_shown;

public:
   CBarcastNotice() : m_prefix(""), m_text(""), m_shown(false) {}

   void Show(const string text, const bool alarming)
     {
      if(m_shown && text == m_text)
         return;
      // An indicator that iCustom created is in no window, and must not write on its caller's chart.
      int window = ChartWindowFind();
      if(window < 0)
         return;
      m_text = text;
      m_shown = true;
      Remove();
      int column = FreeColumn(window);
      string lines[];
      Wrap(text, lines);
      int count = ArraySize(lines);
      if(count > 0)
        {
         m_prefix = Prefix(window, column);
         GlobalVariableTemp(Mark(m_prefix));
        }
      for(int i = 0; i < count; i++)
         BarcastLabel(m_prefix + IntegerToString(i, 2, '0'), window, CORNER_LEFT_LOWER,
                      BarcastPixels(4 + BARCAST_COLUMN_PIXELS * column),
                      BarcastPixels(4 + BARCAST_LINE_PIXELS * (count - 1 - i)), lines[i],
                      alarming ? clrOrangeRed : clrGray);
      ChartRedraw();
     }

   void Remove()
     {
      if(m_prefix == "")
         return;
      ObjectsDeleteAll(0, m_prefix);
      GlobalVariableDel(Mark(m_prefix));
      m_prefix = "";
     }

private:
   static string Prefix(const int window, const int column)
     {
      return StringFormat("%s%d %d ", BARCAST_NOTICE, window, column);
     }

   static string Mark(const string prefix) { return prefix + IntegerToString(ChartID()); }

   // The first that nobody holds. While nobody holds any, the window's notices are leftovers, and are cleared.
   // The indicators of a chart share a thread, so none can come between this and the taking.
   static int FreeColumn(const int window)
     {
      int first = BARCAST_MOST_COLUMNS;
      bool deserted = true;
      for(int column = BARCAST_MOST_COLUMNS - 1; column >= 0; column--)
        {
         if(GlobalVariableCheck(Mark(Prefix(window, column))))
            deserted = false;
         else
            first = column;
        }
      if(deserted)
         ObjectsDeleteAll(0, BARCAST_NOTICE, window);
      return first;
     }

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
