import middy from "@middy/core";
import { scheduledTaskSchema } from "../shared/schemas/messages.ts";
import { parse } from "../shared/schemas/parse.ts";
import { runDaily, sweep } from "../shared/workflows/queues/schedule.ts";

const tasks = { daily: runDaily, sweep };

export const handler = middy((event: unknown) => tasks[parse(scheduledTaskSchema, event).task]());
