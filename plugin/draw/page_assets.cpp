#include "plugin/draw/page_assets.hpp"

namespace xmlspec {

std::string_view page_style() {
  return R"css(
:root {
  color-scheme: light dark;
  --page: #f4f5f8; --panel: #fff; --ink: #1c2230; --faint: #5c6578; --rule: #dde1e9; --edge: #566078;
  --box: #f1f3f8; --accent: #2757c9; --tint: #e8efff; --map: #c2410c; --map-tint: #fff0e5;
  --bad: #c62a3b; --good: #17803f; --open: #9a6700;
  --mono: ui-monospace, Menlo, "DejaVu Sans Mono", Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151c; --panel: #1b202a; --ink: #e4e8f0; --faint: #9aa4b8; --rule: #303848; --edge: #a3adc2;
    --box: #262d3b; --accent: #8fb0ff; --tint: #24314f; --map: #ffa066; --map-tint: #40291a;
    --bad: #ff7b88; --good: #5fd08a; --open: #e8bb4f;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 1240px; margin: 0 auto; padding: 24px; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
code, pre { font: 13.5px/1.5 var(--mono); }
pre { margin: 6px 0 14px; padding: 10px 14px; border-radius: 8px; background: var(--box); overflow: auto; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
h1 { margin: 0; font-size: 22px; }
h2 { margin: 0 0 8px; font-size: 17px; }
h3 { margin: 18px 0 6px; color: var(--faint); font-size: 12px; letter-spacing: .06em; text-transform: uppercase; }
p { margin: 4px 0; }
small { color: var(--faint); font-size: 13px; font-weight: normal; }
header { margin-bottom: 18px; padding-left: 14px; border-left: 5px solid var(--tone); --tone: var(--accent); }
header p { margin: 0; color: var(--faint); }
header.bad { --tone: var(--bad); }
header.good { --tone: var(--good); }
header.open { --tone: var(--open); }
footer { display: flex; flex-wrap: wrap; gap: 8px 28px; color: var(--faint); font-size: 13px; }
footer svg { margin-right: 4px; vertical-align: middle; }
section, nav, .cards { border: 1px solid var(--rule); border-radius: 12px; background: var(--panel); }
section, article { padding: 16px 20px; }
article { scroll-margin-top: 100vh; }
section, .browser { margin-bottom: 16px; }
.browser { display: flex; align-items: flex-start; gap: 16px; }
.cards { flex: 1; min-width: 0; }
.row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 10px; }
.word { align-self: center; color: var(--faint); font-weight: 600; }
.false { color: var(--bad); font: bold 20px var(--mono); }
.finding { color: var(--open); }
.line { display: flex; align-items: baseline; gap: 10px; margin: 4px 0; }
.chip { flex: none; padding: 0 8px; border-radius: 6px; background: var(--tint); font: 600 13px/22px var(--mono); }
.toolbar {
  display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding: 10px 20px;
  border-bottom: 1px solid var(--rule); color: var(--faint);
}
button, input {
  padding: 4px 12px; border: 1px solid var(--rule); border-radius: 8px; background: var(--panel);
  color: var(--ink); font: inherit;
}
button:enabled:hover { border-color: var(--accent); cursor: pointer; }
button:disabled { opacity: .4; }
#search { margin-left: auto; }
#query { width: 250px; }
#not-found { color: var(--bad); }
nav { position: sticky; top: 16px; flex: 0 0 330px; max-height: calc(100vh - 32px); padding: 8px; overflow: auto; }
summary { padding: 6px 8px; font-weight: 600; cursor: pointer; }
nav a { display: flex; align-items: baseline; gap: 8px; padding: 4px 8px; border-radius: 6px; color: inherit; }
nav a:hover, nav a[aria-current] { background: var(--tint); text-decoration: none; }
nav b { flex: none; min-width: 26px; color: var(--accent); font: 600 13px var(--mono); }
nav small { flex: none; font-size: 11.5px; }
nav code { flex: 1; overflow: hidden; font-size: 12.5px; text-overflow: ellipsis; white-space: nowrap; }
@media (max-width: 900px) {
  .browser { flex-direction: column-reverse; align-items: stretch; }
  nav { position: static; flex: none; }
}
figure { width: fit-content; max-width: 100%; margin: 4px 0; border: 1px solid var(--rule); border-radius: 10px;
         overflow-x: auto; }
figure svg { display: block; }
svg path { fill: none; stroke: var(--edge); stroke-width: 1.5; }
svg .descendant { stroke-width: 6; }
svg .gap { stroke: var(--panel); stroke-width: 3; }
svg .origin { fill: var(--edge); }
svg text { fill: var(--ink); font: 14px var(--mono); white-space: pre; }
svg .caption { fill: var(--faint); font: 600 13px system-ui, sans-serif; }
.node rect { fill: var(--box); stroke: var(--edge); }
.node text { text-anchor: middle; }
.mapped rect { fill: var(--map-tint); stroke: var(--map); }
.node circle, .arrow polygon { fill: var(--map); }
.node .number { fill: var(--panel); font: bold 10px system-ui, sans-serif; }
.arrow path { stroke: var(--map); stroke-width: 1.8; stroke-dasharray: .1 4.5; stroke-linecap: round; }
.tracing .arrow:not(.traced) { opacity: .15; }
.traced rect, .traced path { stroke-width: 2.6; }
)css";
}

std::string_view page_script() {
  return R"js(
'use strict';
const byId = (id) => document.getElementById(id);
const cards = [...document.querySelectorAll('article')];
let current = null;

function show(card) {
  current = card;
  for (const other of cards) other.hidden = other !== card;
  const deck = [...card.parentNode.children];
  byId('position').textContent = `${card.parentNode.dataset.deck}: ${deck.indexOf(card) + 1} of ${deck.length}`;
  byId('previous').disabled = !card.previousElementSibling;
  byId('next').disabled = !card.nextElementSibling;
  document.querySelector('[aria-current]')?.removeAttribute('aria-current');
  const link = document.querySelector(`nav a[href="#${card.id}"]`);
  if (!link) return;
  link.setAttribute('aria-current', 'true');
  link.parentNode.open = true;
  const list = link.closest('nav');
  list.scrollTop = link.offsetTop - list.clientHeight / 2;
}

// Each move is a history entry, so the browser's Back button returns from a premise.
function go(card) {
  if (!card) return;
  show(card);
  history.pushState(null, '', '#' + card.id);
  const toolbar = document.querySelector('.toolbar');
  toolbar.scrollIntoView({block: 'nearest'});
}

function showFromAddress() {
  show(cards.find((card) => '#' + card.id === location.hash) ?? cards[0]);
}

function search(event) {
  event.preventDefault();
  const word = byId('query').value.trim();
  const found = cards.find((card) => card.id === word.toLowerCase()) ??
                cards.find((card) => word !== '' && card.dataset.synonym === word);
  byId('not-found').textContent = found || word === '' ? '' : `${word} is not on this page`;
  go(found);
}

function traceArrow(event) {
  const figure = event.target.closest('figure');
  const step = event.target.closest('[data-step]')?.dataset.step;
  if (!figure) return;
  figure.classList.toggle('tracing', step !== undefined);
  for (const part of figure.querySelectorAll('[data-step]')) {
    part.classList.toggle('traced', part.dataset.step === step);
  }
}

if (cards.length > 0) {
  byId('previous').addEventListener('click', () => go(current.previousElementSibling));
  byId('next').addEventListener('click', () => go(current.nextElementSibling));
  byId('search')?.addEventListener('submit', search);
  addEventListener('popstate', showFromAddress);
  addEventListener('keydown', (event) => {
    if (event.target === byId('query') || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === 'ArrowLeft') byId('previous').click();
    if (event.key === 'ArrowRight') byId('next').click();
  });
  document.addEventListener('click', (event) => {
    const link = event.target.closest('a[href^="#"]');
    if (!link) return;
    event.preventDefault();
    go(byId(link.getAttribute('href').slice(1)));
  });
  document.addEventListener('mouseover', traceArrow);
  showFromAddress();
}
)js";
}

}  // namespace xmlspec
