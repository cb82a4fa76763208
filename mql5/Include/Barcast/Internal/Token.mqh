// The secret for a server that was started with --token-file. No message ever shows it.
#include "../Settings.mqh"
#include "Bytes.mqh"
#include "Fault.mqh"

#define BARCAST_LONGEST_TOKEN 127

bool BarcastReadToken(const SBarcastConnection &connection, string &token, SBarcastFault &fault)
  {
   token = connection.token;
   if(StringLen(connection.token_file) > 0)
     {
      CBarcastBytes file;
      if(!file.LoadUsersFile(connection.token_file, 4096))
         return fault.Set(BARCAST_ERROR_TOKEN,
                          "The token file cannot be read from MQL5\\Files or Common\\Files. Check its name");
      // Keeping only visible ASCII drops a byte-order mark, the zeros of UTF-16 and the line end.
      token = "";
      for(int i = 0; i < file.size; i++)
         if(file.data[i] > ' ' && file.data[i] <= '~')
            StringAdd(token, CharToString(file.data[i]));
     }
   bool sound = (StringLen(token) <= BARCAST_LONGEST_TOKEN);
   for(int i = 0; sound && i < StringLen(token); i++)
      sound = (StringGetCharacter(token, i) > ' ' && StringGetCharacter(token, i) <= '~');
   return sound ||
          fault.Set(BARCAST_ERROR_TOKEN,
                    "A token has at most 127 ASCII characters and no spaces. Copy the server's token file again");
  }
