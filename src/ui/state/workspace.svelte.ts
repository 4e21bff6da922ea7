// The state of the user interface has three lifetimes. Singletons such as `boards`, `captureFeed`,
// `route` and `notices` last as long as the page. A `Workspace`, made here, lasts while a campaign
// is open. An `AnalysisJob` or a `LatestResult` lasts as long as the component that made it.
import { type Outcome, fail, succeed } from '../../core/common/outcome';
import { serialQueue } from '../../core/common/serial-queue';
import { type CaptureConfiguration, NO_CAMPAIGN } from '../../core/field/capture/capture';
import { placesOf } from '../../core/field/capture/kit-network';
import { routingOf } from '../../core/field/measuring/wiring';
import { lockCampaign } from '../../storage/campaign-lock';
import { loadCampaign } from '../../storage/campaigns';
import { Bindings } from './bindings.svelte';
import { captureFeed } from './capture-feed.svelte';
import { Measuring } from './measuring.svelte';
import { OpenCampaign } from './open-campaign.svelte';
import { Rig } from './rig.svelte';
import { Simulation } from './simulation.svelte';

/** The state of the open campaign, which all five of its tabs share. */
export interface Workspace {
  open: OpenCampaign;
  bindings: Bindings;
  rig: Rig;
  measuring: Measuring;
  simulation: Simulation;
  /** Ends any recording, waits until everything is saved, and releases the campaign's lock. */
  close(): Promise<void>;
}

export const IN_ANOTHER_TAB = fail(
  'campaign-locked',
  'This campaign is open in another tab or window, which may be recording. Close it there first.',
);

/** Keeps the capture worker configured for the open campaign. It must run in an effect root. */
function configureCapture(open: OpenCampaign, rig: Rig, simulation: Simulation): void {
  // Compared as JSON, so that the boards' changing levels do not rerun the effect.
  const json = $derived(
    JSON.stringify({
      routing: routingOf(rig.wiring),
      channel: open.campaign.radio.channel,
      anchorPlaces: rig.kind === 'gateway' && rig.areAnchorsOut ? placesOf(open.campaign) : [],
      truePosition: open.campaign.simulated ? simulation.tagPosition : null,
    } satisfies CaptureConfiguration),
  );
  $effect(() => captureFeed.configure(JSON.parse(json) as CaptureConfiguration));
  $effect(() => () => captureFeed.configure(NO_CAMPAIGN));
}

async function openWorkspace(id: string): Promise<Outcome<Workspace>> {
  const unlock = await lockCampaign(id);
  if (!unlock) return IN_ANOTHER_TAB;
  const stored = await loadCampaign(id);
  if (!stored.ok) {
    unlock();
    return stored;
  }
  const open = new OpenCampaign(stored.value);
  // These have effects, which must outlive any component. The root's callback runs synchronously.
  let bindings!: Bindings;
  let rig!: Rig;
  let measuring!: Measuring;
  let simulation!: Simulation;
  const stopEffects = $effect.root(() => {
    bindings = new Bindings(open);
    rig = new Rig(open, bindings);
    measuring = new Measuring(open, rig);
    simulation = new Simulation(open, bindings, measuring);
    configureCapture(open, rig, simulation);
  });
  const close = async (): Promise<void> => {
    await measuring.leave();
    await open.close();
    stopEffects();
    unlock();
  };
  return succeed({ open, bindings, rig, measuring, simulation, close });
}

/**
 * Holds the open workspace, or the reason why it could not be opened. One campaign is open at a
 * time, and it finishes saving before the next is opened. There is one instance, which lives as
 * long as the page; `App` tells it which campaign the route asks for.
 */
class WorkspaceManager {
  current = $state.raw<Outcome<Workspace> | null>(null);
  /** The campaign that `current` is about; null for none. */
  currentId = $state<string | null>(null);
  readonly #enqueue = serialQueue();

  get workspace(): Workspace | null {
    return this.current?.ok ? this.current.value : null;
  }

  /** Closes the open campaign, and then opens this one unless the id is null. */
  show(id: string | null): void {
    void this.#enqueue(async () => {
      await this.workspace?.close();
      this.currentId = null;
      this.current = null;
      this.current = id === null ? null : await openWorkspace(id);
      this.currentId = id;
    });
  }
}

export const workspaceManager = new WorkspaceManager();
