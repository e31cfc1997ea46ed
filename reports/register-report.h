/* The accept and reject register. */
#pragma once

#include "db/lot-register.h"
#include "reports/document.h"

Document *register_report(const LotRegister *lots);
