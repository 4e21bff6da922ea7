// An analysis that stops part-way, so that a test can look at it however fast the machine is.
import type { BrowserContext } from '@playwright/test';

/** Runs in the worker. A synchronous request blocks it after it has sent its first ranking. */
function blockAfterFirstRanking() {
  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (message, transfer) {
    postMessage.call(this, message, transfer);
    const isRanking = message.argumentList?.[0]?.value?.methods !== undefined;
    if (!isRanking) return;
    MessagePort.prototype.postMessage = postMessage;
    const request = new XMLHttpRequest();
    request.open('GET', 'resume-analysis', false);
    request.send();
  };
}

/**
 * Pauses every analysis after its quick methods, until the returned function is called.
 * The test must block service workers, which would serve the script from their cache.
 */
export async function pauseAfterQuickMethods(context: BrowserContext) {
  let resume: () => void;
  const resumed = new Promise<void>((resolve) => (resume = resolve));
  await context.route('**/analysis-*.js', async (route) => {
    const response = await route.fetch();
    const body = `(${blockAfterFirstRanking})();${await response.text()}`;
    await route.fulfill({ response, body });
  });
  await context.route('**/resume-analysis', async (route) => {
    await resumed;
    await route.fulfill({ status: 204 });
  });
  return resume;
}
