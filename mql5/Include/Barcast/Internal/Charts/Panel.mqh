// A plot made of chart objects that are placed in pixels, so that it stays put while the chart scrolls, and outlives
// the script that drew it.
#include "Notice.mqh"

#define BARCAST_PANEL_LEFT 60
#define BARCAST_PANEL_TOP 90
#define BARCAST_PANEL_WIDTH 540
#define BARCAST_PANEL_HEIGHT 260
#define BARCAST_PANEL_MARGIN 45
#define BARCAST_DOT 3

class CBarcastPanel
  {
private:
   string m_prefix;
   double m_x_min, m_x_max, m_y_min, m_y_max;

public:
   CBarcastPanel(const string prefix) : m_prefix(prefix), m_x_min(0), m_x_max(1), m_y_min(0), m_y_max(1) {}

   void Remove() const { ObjectsDeleteAll(0, m_prefix); }

   // Replaces the last picture with an empty one that has room for these points.
   void Open(const double &x[], const double &y[])
     {
      Remove();
      m_x_min = x[ArrayMinimum(x)];
      m_x_max = MathMax(x[ArrayMaximum(x)], m_x_min + 1);
      m_y_min = MathFloor(y[ArrayMinimum(y)]);
      m_y_max = MathMax(MathCeil(y[ArrayMaximum(y)]), m_y_min + 1);
      Box("background", -BARCAST_PANEL_MARGIN, -BARCAST_PANEL_MARGIN - 15,
          BARCAST_PANEL_WIDTH + 2 * BARCAST_PANEL_MARGIN, BARCAST_PANEL_HEIGHT + 2 * BARCAST_PANEL_MARGIN + 15,
          clrWhite);
     }

   double Bottom() const { return m_y_min; }
   double Top() const { return m_y_max; }

   // Pixels from the plot's top left corner.
   int Column(const double x) const
     {
      return (int)MathRound(BARCAST_PANEL_WIDTH * (x - m_x_min) / (m_x_max - m_x_min));
     }
   int Row(const double y) const { return (int)MathRound(BARCAST_PANEL_HEIGHT * (m_y_max - y) / (m_y_max - m_y_min)); }

   void Box(const string name, const int column, const int row, const int width, const int height,
            const color ink) const
     {
      string id = m_prefix + name;
      ObjectCreate(0, id, OBJ_RECTANGLE_LABEL, 0, 0, 0);
      ObjectSetInteger(0, id, OBJPROP_CORNER, CORNER_LEFT_UPPER);
      ObjectSetInteger(0, id, OBJPROP_XDISTANCE, BarcastPixels(BARCAST_PANEL_LEFT + column));
      ObjectSetInteger(0, id, OBJPROP_YDISTANCE, BarcastPixels(BARCAST_PANEL_TOP + row));
      ObjectSetInteger(0, id, OBJPROP_XSIZE, BarcastPixels(width));
      ObjectSetInteger(0, id, OBJPROP_YSIZE, BarcastPixels(height));
      ObjectSetInteger(0, id, OBJPROP_BORDER_TYPE, BORDER_FLAT);
      ObjectSetInteger(0, id, OBJPROP_BGCOLOR, ink);
      ObjectSetInteger(0, id, OBJPROP_COLOR, ink);
     }

   void Text(const string name, const int column, const int row, const string text, const color ink) const
     {
      BarcastLabel(m_prefix + name, 0, CORNER_LEFT_UPPER, BarcastPixels(BARCAST_PANEL_LEFT + column),
                   BarcastPixels(BARCAST_PANEL_TOP + row), text, ink);
     }

   // x ascends. Points that crowd into one dot's width become one stroke, which keeps the objects few.
   void Points(const string name, const double &x[], const double &y[], const color ink) const
     {
      for(int first = 0, next = 0; first < ArraySize(x); first = next)
        {
         int column = Column(x[first]);
         int top = Row(y[first]), bottom = top;
         for(next = first + 1; next < ArraySize(x) && Column(x[next]) < column + BARCAST_DOT; next++)
           {
            top = MathMin(top, Row(y[next]));
            bottom = MathMax(bottom, Row(y[next]));
           }
         Box(name + " " + IntegerToString(first), column - 1, top - 1, BARCAST_DOT, bottom - top + BARCAST_DOT, ink);
        }
     }

   // The terminal has no slanted line that is placed in pixels, so this one is a row of dots.
   void Line(const string name, const double intercept, const double slope, const double x_end, const color ink) const
     {
      for(int column = 0; column <= Column(x_end); column += BARCAST_DOT)
        {
         int row = Row(intercept + slope * (m_x_min + (m_x_max - m_x_min) * column / BARCAST_PANEL_WIDTH));
         if(row >= 0 && row <= BARCAST_PANEL_HEIGHT)
            Box(name + " " + IntegerToString(column), column - 1, row - 1, BARCAST_DOT, BARCAST_DOT, ink);
        }
     }
  };
