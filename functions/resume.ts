import middy from "@middy/core";
import { resume } from "../shared/workflows/queues/resume.ts";

/** To be invoked once a stack has taken over kept or restored storage. It is safe at any time. */
export const handler = middy(() => resume());
