/** Hiding the answer, while presenting and while practising. */

import type { Report } from "../../pkg/tollens.js";

/** The fields that every report has, and those optional ones that the engine says give nothing away. */
export function withoutAnswer(report: Report): Report {
  const shown = Object.entries(report).filter(([field]) => report.shown_before_answer?.includes(field));
  return {
    ...Object.fromEntries(shown),
    format: report.format,
    tool: report.tool,
    verdict: report.verdict,
    remarks: report.remarks,
    checked: report.checked,
    diagnostics: report.diagnostics,
    reading: report.reading,
    lines: report.lines,
    line_count: report.line_count,
    steps: report.steps,
    steps_truncated: report.steps_truncated,
  };
}
