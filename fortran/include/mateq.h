/* Every source file begins with this header.  The build writes the first two. */

#include "symbols.h"
#include "codes.h"
#include "field.h"
#include "reduction.h"
#include "thresholds.h"
#include "tiles.h"
