/**
 * uPlot hands `navigator.language` to `Intl` as it loads, and under the POSIX locale Chromium's headless shell gives
 * "en-US@posix", which `Intl` refuses. Call this before importing uPlot.
 */
export function mendLanguage(): void {
  const [value, variant] = navigator.language.split('@');
  if (variant) Object.defineProperty(navigator, 'language', { value });
}
