import { formatEstimate, formatInteger, withUnit, type Answer } from '@ra/core/plugin';

/** The estimate as its sentence rounds it, if that is to two digits or more. */
function asWritten(text: string, estimate: number): string | undefined {
  return text.match(/(?<![\w.-])-?\d+(,\d{3})*(\.\d+)?(?![\w-]|\.\d)/g)?.find((written) => {
    const decimals = written.split('.')[1]?.length ?? 0;
    const digits = written.replace(/\D/g, '').replace(/^0+/, '').length;
    const value = Number(written.replaceAll(',', ''));
    return decimals > 0 && digits >= 2 && value === Number(estimate.toFixed(decimals));
  });
}

/** An answer's figure with its unit, unless it is only words. It agrees with the sentence beside it. */
export function figureOf({ text, estimate, lower = NaN, upper = NaN, unit }: Answer): string | undefined {
  if (estimate === undefined) return undefined;
  const isCount = Number.isInteger(estimate) && Number.isNaN(lower) && Math.abs(estimate) < 1e4;
  const usual = isCount ? formatInteger(estimate) : formatEstimate({ estimate, lower, upper }).estimate;
  return withUnit(asWritten(text, estimate) ?? usual, unit);
}
