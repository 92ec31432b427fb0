import { throwIfCancelled, withHeadline, type Report } from '@ra/core/plugin';

/** `withHeadline`, except that a summary that fails leaves the report as it is. */
export async function withAnyHeadline(
  ...[report, dataset, host]: Parameters<typeof withHeadline>
): Promise<Report> {
  try {
    return await withHeadline(report, dataset, host);
  } catch {
    if (host.signal) throwIfCancelled(host.signal);
    return report;
  }
}
