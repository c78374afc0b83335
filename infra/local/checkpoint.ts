import { once } from "node:events";
import { Agent, createServer, request as httpRequest, type IncomingMessage, type ServerResponse } from "node:http";
import { close, listen, readBody } from "./loopback.ts";
import { type SdkCall, sdkCallOf } from "./sdk-call.ts";
import type { Endpoints } from "./template.ts";

/** A call that fails "after" has taken effect, though its caller sees an error. */
export type Fault = "before" | "after";
export type Verdict = Fault | "deny" | undefined;

function refuse(response: ServerResponse, service: keyof Endpoints, status: number, code: string, message: string) {
  if (service === "s3") {
    response.writeHead(status, { "content-type": "application/xml" });
    response.end(`<Error><Code>${code}</Code><Message>${message}</Message></Error>`);
  } else {
    response.writeHead(status, { "content-type": "application/x-amz-json-1.0" });
    response.end(JSON.stringify({ __type: code, message }));
  }
}

function deny(response: ServerResponse, { function: name, service, action }: SdkCall): void {
  const message = `${name} is not authorized to perform: ${service}:${action}`;
  if (service === "dynamodb") refuse(response, service, 400, "AccessDeniedException", message);
  else refuse(response, service, 403, "AccessDenied", message);
}

/** A proxy before each emulator that asks `judge` about every call of a handler. Only tests pay for this hop. */
export async function startCheckpoint(emulators: Endpoints, judge: (call: SdkCall) => Promise<Verdict>) {
  const agent = new Agent({ keepAlive: true });

  async function forward(origin: string, request: IncomingMessage, body: Buffer): Promise<IncomingMessage> {
    const { method, url: path } = request;
    const { expect: _answeredHere, ...headers } = request.headers;
    const [answer] = await once(httpRequest(origin, { agent, method, path, headers }).end(body), "response");
    return answer;
  }

  async function handle(service: keyof Endpoints, request: IncomingMessage, response: ServerResponse) {
    const body = (await readBody(request, Infinity)) as Buffer;
    const call = sdkCallOf(service, request, body);
    const verdict = call && (await judge(call));
    if (call && verdict === "deny") return deny(response, call);
    if (verdict === "after") (await forward(emulators[service], request, body)).resume();
    // The SDK does not retry a 400 with a code that it does not know.
    if (verdict) return refuse(response, service, 400, "InjectedFault", `Failed ${verdict} taking effect.`);
    const answer = await forward(emulators[service], request, body);
    const reply = await readBody(answer, Infinity);
    response.writeHead(answer.statusCode ?? 502, answer.headers).end(reply);
  }

  const servers = (["s3", "sqs", "dynamodb"] as const).map((service) =>
    createServer((request, response) => handle(service, request, response).catch(() => response.destroy())),
  );
  const [s3, sqs, dynamodb] = await Promise.all(servers.map((server) => listen(server)));
  return {
    endpoints: { s3, sqs, dynamodb } satisfies Endpoints,
    async stop() {
      await Promise.all(servers.map(close));
      agent.destroy();
    },
  };
}
