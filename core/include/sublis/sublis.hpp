#pragma once

// The whole public API of sublis::core.

#include "sublis/classifier.hpp"
#include "sublis/errors.hpp"
#include "sublis/estimate.hpp"
#include "sublis/exact.hpp"
#include "sublis/limits.hpp"
#include "sublis/oracle.hpp"
#include "sublis/order.hpp"
#include "sublis/settings.hpp"
#include "sublis/statistics.hpp"
