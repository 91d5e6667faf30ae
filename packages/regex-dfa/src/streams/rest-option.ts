import { choiceOption } from "@chunkproof/core/internal";

export interface RestOptions {
  /**
   * What happens to the source when the stream needs no more of it: it is cancelled (the default), or it
   * is read to its end, as Node's `pipeline` needs.
   */
  readonly rest?: "cancel" | "drain";
}

export function drainsRest({ rest }: RestOptions): boolean {
  return choiceOption("rest", rest, ["cancel", "drain"]) === "drain";
}
