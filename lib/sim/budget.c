#include "lib/sim/budget.h"

#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/traits.h"
#include "lib/sim/sim.h"

static uint64_t dots_visited(const struct firmware *firmware)
{
    return screen_work(firmware->screen) + firmware->store->work;
}

static void count_dots(struct budget *budget, const struct firmware *firmware)
{
    budget->total.dots += dots_visited(firmware) - budget->since_pause.dots;
    budget->since_pause.dots = dots_visited(firmware);
}

void budget_renew(struct budget *budget, struct firmware *firmware)
{
    count_dots(budget, firmware);
    budget->since_pause = (struct work){0};
    firmware->store->work = 0;
    screen_clear_work(firmware->screen);
}

bool budget_is_spent(const struct budget *budget)
{
    const struct work *granted = &budget->granted;
    return granted->commands > 0 &&
           (budget->total.commands > granted->commands || budget->total.dots > granted->dots);
}

bool budget_spend(struct budget *budget, struct firmware *firmware)
{
    const uint64_t dot_budget = firmware->traits->dot_budget;
    count_dots(budget, firmware);
    budget->total.commands++;
    budget->since_pause.commands++;
    if (budget_is_spent(budget))
        complain(firmware,
                 "stopped all macros and animations: they used the budget of the whole run");
    else if (budget->since_pause.commands > SIM_COMMAND_BUDGET ||
             budget->since_pause.dots > dot_budget)
        complain(
            firmware,
            "stopped a macro that does not end: it used the budget of %d commands, or %llu dots, "
            "without a pause",
            SIM_COMMAND_BUDGET, (unsigned long long)dot_budget);
    else
        return true;
    budget_renew(budget, firmware);
    return false;
}
