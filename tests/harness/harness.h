// All of the harness, for a test that wants one include.
#pragma once

#include "harness/dynamic_test.h"
#include "harness/files.h"
#include "harness/paths.h"
#include "harness/process.h"
#include "harness/rewriter.h"
