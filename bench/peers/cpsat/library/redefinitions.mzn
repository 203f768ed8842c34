% CP-SAT has no set variables.
include "nosets.mzn";
