export type { EditChange, EditResult, EditState } from "./edit.ts";
export type { FormatResult, InputMask, InputMaskOptions } from "./input-mask.ts";
export { Mask, type MaskOptions } from "./mask.ts";
export { MaskFormatter, type MaskFormatterOptions } from "./mask-formatter.ts";
export type { MaskStatus } from "./reading/reading.ts";
export { RegexMask } from "./regex-mask.ts";
export { MaskStream, type MaskStreamOptions, type MaskValue, UnmaskStream } from "./streams.ts";
