// The Winsock route. Include this header to let indicators and local agents use a socket.
// A program that includes it starts only with "Allow DLL imports", and never on a remote or cloud agent.
#include "Barcast.mqh"
#include "Internal/WinsockStream.mqh"
