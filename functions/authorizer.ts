import middy from "@middy/core";
import type { APIGatewayRequestAuthorizerEventV2, APIGatewaySimpleAuthorizerWithContextResult } from "aws-lambda";
import { identify } from "../shared/workflows/access/authorize.ts";
import type { Caller } from "./support/http.ts";

/** The answer is cached by key and not by route, so it says only who is calling. */
export const handler = middy(
  async ({
    headers,
  }: APIGatewayRequestAuthorizerEventV2): Promise<APIGatewaySimpleAuthorizerWithContextResult<Caller>> => {
    const keyId = await identify(headers?.authorization);
    return { isAuthorized: keyId !== undefined, context: { keyId: keyId ?? "" } };
  },
);
