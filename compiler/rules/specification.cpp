#include "rules/specification.h"

template class trsc::TermPool<trsc::rules::Kind>;
