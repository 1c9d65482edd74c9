/* global document, location */
const form = document.querySelector('form');
const search = form.querySelector('[type=search]');
const rows = [...document.querySelectorAll('#rules > li')];

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  const facts = [...form.querySelectorAll('select, input:checked')].map(({ value }) => value).filter(Boolean);
  for (const row of rows) {
    const [text, own] = [row.textContent.toLowerCase(), row.dataset.facts.split(' ')];
    row.hidden = !words.every((word) => text.includes(word)) || !facts.every((fact) => own.includes(fact));
  }
  const shown = rows.filter((row) => !row.hidden).length;
  const count = shown === rows.length ? shown : `${shown} of ${rows.length}`;
  document.querySelector('[role=status]').textContent = shown === 0 ? 'No rule matches.' : `${count} rules`;
}

search.value = new URLSearchParams(location.search).get('q') ?? '';
form.addEventListener('input', filter);
form.addEventListener('submit', (event) => event.preventDefault());
// Going back restores the form's fields just after this event.
globalThis.addEventListener('pageshow', () => setTimeout(filter));
filter();
