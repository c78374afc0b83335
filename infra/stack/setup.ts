import type { UpdateContinuousBackupsInput, UpdateTableInput } from "@aws-sdk/client-dynamodb";
import type { PutBucketCorsRequest, PutBucketNotificationConfigurationRequest } from "@aws-sdk/client-s3";
import { RemovalPolicy, Stack } from "aws-cdk-lib";
import { PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { LogGroup, RetentionDays } from "aws-cdk-lib/aws-logs";
import { AwsCustomResource, PhysicalResourceId } from "aws-cdk-lib/custom-resources";
import { Construct, DependencyGroup, type IDependable } from "constructs";
import { explain } from "./annotate.ts";

interface Call<Service, Action, Parameters> {
  readonly service: Service;
  readonly action: Action;
  readonly parameters: Parameters;
  /** The IAM action that the call needs, and the ARN that it needs it on. */
  readonly needs: readonly [action: string, resource: string];
}

/** Typed by the SDK, since nothing else checks a call before a deploy makes it. */
type SetupCall =
  | Call<"DynamoDB", "UpdateTable", UpdateTableInput>
  | Call<"DynamoDB", "UpdateContinuousBackups", UpdateContinuousBackupsInput>
  | Call<"S3", "PutBucketCors", PutBucketCorsRequest>
  | Call<"S3", "PutBucketNotificationConfiguration", PutBucketNotificationConfigurationRequest>;

export interface Setup {
  /** Makes an API call during the deploy, and again whenever its parameters change. A destroy does not undo it. */
  call(id: string, call: SetupCall): void;
  /** Makes every call wait for these. */
  after(...resources: IDependable[]): void;
}

/**
 * For what CloudFormation cannot declare: settings of resources that it does not own, and one that must come last.
 *
 * IAM spreads a grant some time after CloudFormation has made it, and the CDK's function does not try again
 * (aws/aws-cdk#18237). So no call brings a policy of its own: the role's one policy comes early, and the calls late.
 */
export function createSetup(parent: Construct): Setup {
  // The CDK makes one function for all such calls of a stack, so they share a role and a log.
  const scope = new Construct(parent, "Setup");
  const role = new Role(scope, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
  const logGroup = new LogGroup(scope, "Logs", {
    retention: RetentionDays.THREE_MONTHS,
    removalPolicy: RemovalPolicy.DESTROY,
  });
  logGroup.grantWrite(role);
  const prerequisites = new DependencyGroup(role);
  const calls: Construct[] = [];
  return {
    after: (...resources) => prerequisites.add(...resources),
    call(id, { needs: [action, resource], ...call }) {
      role.addToPolicy(new PolicyStatement({ actions: [action], resources: [resource] }));
      const made = new AwsCustomResource(scope, id, {
        onUpdate: { ...call, physicalResourceId: PhysicalResourceId.of(id), outputPaths: [] },
        installLatestAwsSdk: false,
        memorySize: 256,
        role,
        logGroup,
      });
      // One at a time, as S3 refuses a change to a bucket's settings while another is under way.
      made.node.addDependency(prerequisites, ...calls);
      calls.push(made);
      const provider = Stack.of(scope).node.findChild(
        `AWS${AwsCustomResource.PROVIDER_FUNCTION_UUID.replaceAll("-", "")}`,
      );
      explain(provider, "L1", "The CDK chooses the runtime of its own function.");
    },
  };
}
