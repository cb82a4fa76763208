// What a client is busy with.

enum ENUM_BARCAST_JOB
  {
   BARCAST_JOB_NONE,
   BARCAST_JOB_POLL,
   BARCAST_JOB_FORECAST,
   BARCAST_JOB_WALK
  };
