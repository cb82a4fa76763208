// Writes the members of one JSON object. Bars never pass through here: they travel as binary frames.

// The name on the wire of an enumeration's constant: BARCAST_ARIMA_YULE_WALKER gives yule-walker.
string BarcastWireName(const string constant)
  {
   string name = StringSubstr(constant, StringFind(constant, "_", StringLen("BARCAST_")) + 1);
   StringToLower(name);
   StringReplace(name, "_", "-");
   return name;
  }

class CBarcastJsonWriter
  {
private:
   string m_members;

public:
   CBarcastJsonWriter() : m_members("") {}

   string Members() const { return m_members; }
   string Json() const { return "{" + m_members + "}"; }

   // Adds members that are already JSON.
   void AddMembers(const string members)
     {
      if(StringLen(m_members) > 0 && StringLen(members) > 0)
         StringAdd(m_members, ",");
      StringAdd(m_members, members);
     }

   void AddJson(const string name, const string json) { AddMembers(Quoted(name) + ":" + json); }
   void AddText(const string name, const string text) { AddJson(name, Quoted(text)); }
   void AddInteger(const string name, const long value) { AddJson(name, IntegerToString(value)); }
   void AddNumber(const string name, const double value) { AddJson(name, Number(value)); }

   // The following leave out a value that is at its default.
   void AddIntegerUnless(const string name, const long value, const long usual)
     {
      if(value != usual)
         AddInteger(name, value);
     }

   void AddNumberUnless(const string name, const double value, const double usual)
     {
      if(!MathIsValidNumber(value) || value != usual)
         AddNumber(name, value);
     }

   void AddOptionUnless(const string name, const string constant, const string usual)
     {
      if(constant != usual)
         AddText(name, BarcastWireName(constant));
     }

   void AddIntegersUnless(const string name, const int &values[], const string usual)
     {
      string list = "";
      for(int i = 0; i < ArraySize(values); i++)
         StringAdd(list, (i > 0 ? "," : "") + IntegerToString(values[i]));
      if(list != "" && list != usual)
         AddJson(name, "[" + list + "]");
     }

   void AddNumbersUnlessEmpty(const string name, const double &values[])
     {
      string list = "";
      for(int i = 0; i < ArraySize(values); i++)
         StringAdd(list, (i > 0 ? "," : "") + Number(values[i]));
      if(list != "")
         AddJson(name, "[" + list + "]");
     }

   void AddObjectUnlessEmpty(const string name, const CBarcastJsonWriter &inner)
     {
      if(inner.Members() != "")
         AddJson(name, inner.Json());
     }

   static string Quoted(const string text)
     {
      string quoted = "\"";
      for(int i = 0; i < StringLen(text); i++)
        {
         ushort unit = StringGetCharacter(text, i);
         bool plain = (unit >= ' ' && unit <= '~' && unit != '\"' && unit != '\\');
         StringAdd(quoted, plain ? ShortToString(unit) : "\\" + StringFormat("u%04x", (int)unit));
        }
      return quoted + "\"";
     }

private:
   // Seventeen digits name a double exactly. JSON has no NaN, so that goes as text, which the server refuses by name.
   static string Number(const double value)
     {
      return MathIsValidNumber(value) ? StringFormat("%.17g", value) : "\"not finite\"";
     }
  };
