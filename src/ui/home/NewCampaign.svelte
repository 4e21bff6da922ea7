<script lang="ts">
  import { withSimulation } from '../../core/campaign/edits';
  import { TEMPLATES, repeatCampaign } from '../../core/campaign/templates';
  import { newIdentity } from '../../storage/identity';
  import Dialog from '../shared/Dialog.svelte';
  import type { Library } from './library.svelte';

  interface Props {
    library: Library;
    /** The template to start with. Null for the first. */
    templateId: string | null;
    onclose(): void;
  }

  let { library, templateId, onclose }: Props = $props();
  let name = $state('');
  let choice = $derived(templateId ?? TEMPLATES[0]!.id);
  let earlierId = $derived(library.kept[0]?.campaign.id);
  let wantsSimulation = $state(false);

  /** Undefined when the user has chosen to repeat an earlier campaign. */
  const template = $derived(TEMPLATES.find(({ id }) => id === choice));
  const simulated = $derived(template?.isSimulated ?? wantsSimulation);
  const earlier = $derived(
    library.kept.find(({ campaign }) => campaign.id === earlierId)?.campaign,
  );
  const suggestedName = $derived(
    template
      ? `Campaign of ${new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}`
      : `${earlier?.name} (repeat)`,
  );

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const title = name.trim() || suggestedName;
    const identity = newIdentity();
    const campaign = template
      ? template.create(title, identity)
      : repeatCampaign(earlier!, title, identity);
    void library.create(withSimulation(campaign, simulated), 'setup');
  }
</script>

<Dialog title="New campaign" {onclose}>
  <form class="stack" {onsubmit}>
    <label class="labelled">
      <span>Name</span><input type="text" placeholder={suggestedName} bind:value={name} />
    </label>
    <fieldset class="stack">
      <legend class="unseen">Start from</legend>
      {#each TEMPLATES as { id, name, description } (id)}
        <label class="choice">
          <input type="radio" name="start" value={id} bind:group={choice} />
          <span><b>{name}</b><span class="hint">{description}</span></span>
        </label>
      {/each}
      <label class="choice">
        <input type="radio" name="start" value="repeat" disabled={!earlier} bind:group={choice} />
        <span>
          <b>Repeat an earlier campaign</b>
          <span class="hint">
            {earlier ? 'Its layout and settings, without its readings.' : 'There is none yet.'}
          </span>
        </span>
      </label>
      {#if !template}
        <select aria-label="Campaign to repeat" bind:value={earlierId}>
          {#each library.kept as { campaign } (campaign.id)}<option value={campaign.id}>
              {campaign.name}
            </option>{/each}
        </select>
      {/if}
    </fieldset>
    <label class="choice last">
      <input
        type="checkbox"
        disabled={template?.isSimulated}
        bind:checked={() => simulated, (checked) => (wantsSimulation = checked)}
      />
      <span>
        <b>Use simulated boards</b><span class="hint">
          For trying Baliza with no hardware. The campaign is marked as simulated.
        </span>
      </span>
    </label>
    <button class="primary">Create</button>
  </form>
</Dialog>

<style>
  fieldset {
    gap: 10px;
  }

  .last {
    padding-top: var(--gap);
    border-top: 1px solid var(--line);
  }
</style>
