import chalk from "chalk";

/** Runs before the formatter is loaded, which colours its symbols as it loads. chalk does not know NO_COLOR. */
export function chooseColour(isTerminal: boolean): void {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  const isWanted = FORCE_COLOR === undefined ? isTerminal && TERM !== "dumb" : isForced;
  chalk.level = isWanted && !NO_COLOR ? 1 : 0;
}

/** Makes quoted code bold. Without colour, the backticks stay. */
export function styleCode(text: string): string {
  return chalk.level > 0 ? text.replace(/`([^`]+)`/g, (_, code: string) => chalk.bold(code)) : text;
}

export function heading(title: string): string {
  return `\n  ${chalk.yellow.underline(title)}\n`;
}

/** Breaks a message at spaces into lines, each of which can be styled alone. Without a width it stays on one line. */
export function wrap(message: string, width: number | undefined): string[] {
  const lines: string[] = [];
  let rest = message;
  while (width !== undefined && rest.length > width) {
    const before = rest.lastIndexOf(" ", width);
    const end = before > 0 ? before : rest.indexOf(" ", width);
    if (end < 0) break;
    const line = rest.slice(0, end);
    const cutsCode = chalk.level > 0 && line.split("`").length % 2 === 0 && rest.includes("`", end);
    lines.push(cutsCode ? `${line}\`` : line);
    rest = (cutsCode ? "`" : "") + rest.slice(end + 1);
  }
  return [...lines, rest];
}
