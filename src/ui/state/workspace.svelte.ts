import { type Outcome, fail, succeed } from '../../core/common/outcome';
import { serialQueue } from '../../core/common/serial-queue';
import { lockCampaign } from '../../storage/campaign-lock';
import { loadCampaign } from '../../storage/campaigns';
import { Bindings } from './bindings.svelte';
import { Measuring } from './measuring.svelte';
import { OpenCampaign } from './open-campaign.svelte';
import { Rig } from './rig.svelte';
import { Simulation } from './simulation.svelte';

/** What lasts while a campaign is open, whichever of its tabs is on screen. */
export interface Workspace {
  open: OpenCampaign;
  bindings: Bindings;
  rig: Rig;
  measuring: Measuring;
  simulation: Simulation;
  close(): Promise<void>;
}

export const IN_ANOTHER_TAB = fail(
  'campaign-locked',
  'This campaign is open in another tab or window, which may be recording. Close it there first.',
);

async function openWorkspace(id: string): Promise<Outcome<Workspace>> {
  const unlock = await lockCampaign(id);
  if (!unlock) return IN_ANOTHER_TAB;
  const stored = await loadCampaign(id);
  if (!stored.ok) {
    unlock();
    return stored;
  }
  const open = new OpenCampaign(stored.value);
  let bindings!: Bindings;
  let rig!: Rig;
  let measuring!: Measuring;
  let simulation!: Simulation;
  const stopEffects = $effect.root(() => {
    bindings = new Bindings(open);
    rig = new Rig(open, bindings);
    measuring = new Measuring(open, rig);
    simulation = new Simulation(open, bindings, measuring);
  });
  const close = async (): Promise<void> => {
    await measuring.leave();
    await open.close();
    stopEffects();
    unlock();
  };
  return succeed({ open, bindings, rig, measuring, simulation, close });
}

/** Opens one campaign at a time, and lets the last finish saving before the next is opened. */
class Desk {
  current = $state.raw<Outcome<Workspace> | null>(null);
  /** The campaign that `current` is about; null for none. */
  currentId = $state<string | null>(null);
  readonly #inTurn = serialQueue();

  get workspace(): Workspace | null {
    return this.current?.ok ? this.current.value : null;
  }

  show(id: string | null): void {
    void this.#inTurn(async () => {
      await this.workspace?.close();
      this.current = this.currentId = null;
      this.current = id === null ? null : await openWorkspace(id);
      this.currentId = id;
    });
  }
}

export const workspaceManager = new Desk();
