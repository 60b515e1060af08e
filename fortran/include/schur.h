/* Shapes of the reductions of a single matrix. */

#include "mateq.h"

/* Up to this order the Hessenberg form is found one reflector at a time. */
#define UNBLOCKED 48

/* Above it, in panels.  A job of a step in a panel is worth handing to another thread
   if it has so many entries.  The integers STEP are what the jobs share. */
#define WIDEST_PANEL 48
#define HESSENBERG_PANEL(N) MIN(MERGE(WIDEST_PANEL,32,(N).GE.640),(N)/6)
#define JOB_ENTRIES (20000/PARTS)

#define STEP_M 1        /* the rows of the panel */
#define STEP_B 2        /* its columns, */
#define STEP_J 3        /* and those that are done */
#define STEP_ROWS 4     /* of a job */
#define STEP_LDA 5
#define STEP_LDQ 6
#define STEP_LDW 7
#define STEP_LENGTH 7

/* The QR iteration shares its updates with its team, if it has one,
   in jobs of JOB_LINES rows or columns.  Each needs a strip for workspace. */
#define JOB_LINES 64
#define STRIP_SPACE (32*(256+2*MOST_BULGES))

/* An update is a similarity that has been made near the diagonal only.  It
   acts on ORDER rows and columns from FIRST on, and lies in the workspace from
   AT on: the log of a sweep with BULGES, or else the U of xDEFLATE_EARLY. */
#define UPDATE_FIRST 1
#define UPDATE_ORDER 2
#define UPDATE_BULGES 3
#define UPDATE_AT 4
#define MOST_UPDATES 8

/* The stages of the iteration. */
#define CATCH_UP 0
#define DEFLATE 1
#define SWEEP 2

/* The integers PLAN that the jobs of a stage share. */
#define QR_N 1
#define QR_LDH 2
#define QR_LDQ 3
#define QR_LINES 4      /* of a job */
#define WINDOW_AT 5     /* the workspace of xDEFLATE_EARLY */
#define STRIPS_AT 6     /* that of the threads after the first */
#define QR_LEAD 7       /* the stage, which unless CATCH_UP is the first job */
#define COLUMN_JOBS 8   /* then come these, for H from the left, */
#define ROW_JOBS 9      /* these for H from the right, and those for Q */
#define LAST_ROW 10     /* of the ROW_JOBS, which end there and every */
#define ROW_EDGE 11     /* QR_LINES rows after this one, which is <= 0 */
#define QR_LIVE 12      /* results of xDEFLATE_EARLY */
#define QR_INFO 13
#define OWED_TO_H 14    /* how many updates H has yet to see: 0 or 1 */
#define OWED_TO_Q 15
#define NEW_UPDATE 16   /* the one that the first job makes */
#define H_UPDATE 20
#define Q_UPDATE(K) (20+4*(K))
#define PLAN_LENGTH (23+4*MOST_UPDATES)
