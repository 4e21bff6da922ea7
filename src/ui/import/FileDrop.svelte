<!-- Takes the files that are dropped anywhere on the page, or opened from the desktop. -->
<script lang="ts">
  import { isRecipeName } from '../../core/files/import/recipe-name';
  import type { GivenFile } from '../../workers/import';
  import { importInbox } from '../state/import-inbox.svelte';
  import { notices } from '../state/notices.svelte';
  import { route } from '../state/route.svelte';
  import { workspaceManager } from '../state/workspace.svelte';
  import { onLaunchedWith, transferredFiles } from './given-files';

  let isDragging = $state(false);

  /** The import's dialog is on Home, since a campaign must be closed before it is added to. */
  function showImport(files: GivenFile[]): void {
    const { campaignId, tab } = route;
    const { waiting } = importInbox;
    const isRecipe = ({ file }: GivenFile): boolean => isRecipeName(file.name);
    location.hash = '#/';
    if (waiting && files.length === 1 && isRecipe(files[0]!)) {
      const data = waiting.files.filter((given) => !isRecipe(given));
      importInbox.put([...data, ...files], waiting.into, waiting.cameFrom);
    } else {
      importInbox.put(files, null, campaignId === null ? null : { campaignId, tab });
    }
  }

  function receive(files: GivenFile[]): void {
    if (!workspaceManager.workspace?.measuring.busy) return showImport(files);
    const name = files[0]?.file.name ?? 'A folder';
    const message = `${name} is waiting to be opened. That ends the recording.`;
    const action = { label: 'Open it', run: () => showImport(files) };
    notices.show({ tone: 'warning', message, action });
  }

  /** A part of the page that takes files of its own has prevented the default already. */
  function isForImport({ dataTransfer, defaultPrevented }: DragEvent): boolean {
    return !defaultPrevented && (dataTransfer?.types.includes('Files') ?? false);
  }

  function ondragover(event: DragEvent): void {
    isDragging = isForImport(event);
    if (isDragging) event.preventDefault();
  }

  /** There is no related target when the drag leaves the window. */
  function ondragleave({ relatedTarget }: DragEvent): void {
    if (relatedTarget === null) isDragging = false;
  }

  async function ondrop(event: DragEvent): Promise<void> {
    isDragging = false;
    if (!isForImport(event)) return;
    event.preventDefault();
    receive(await transferredFiles(event.dataTransfer!));
  }

  onLaunchedWith(receive);
</script>

<svelte:window {ondragover} {ondrop} {ondragleave} />

{#if isDragging}<div>Drop to import</div>{/if}

<style>
  div {
    position: fixed;
    inset: 12px;
    z-index: 3;
    display: grid;
    place-items: center;
    border: 3px dashed var(--accent);
    border-radius: 16px;
    background: color-mix(in srgb, var(--accent-wash) 90%, transparent);
    color: var(--accent);
    font-size: 28px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
