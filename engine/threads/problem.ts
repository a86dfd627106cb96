/** Something that the engine has got round, and that the user should hear of once. */
export interface Problem {
  readonly message: string;
  /** What it is about, where one trouble can show in several ways. */
  readonly subject?: string;
}
