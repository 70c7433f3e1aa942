#include "plots/scripts.h"

const char tj_script_style[] = {
#include "plots/style.gp.inc"
};

const char tj_script_field[] = {
#include "plots/field.gp.inc"
};
