import { mount } from 'svelte';
import App from './App.svelte';
import { guardAgainstDoubleClicks } from './shared/double-clicks';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/drawing.css';

guardAgainstDoubleClicks(window);
mount(App, { target: document.body });
