// Fits the page to its reader: a screen reader, a phone or a printer.
(() => {
  'use strict';
  const all = selector => [...document.querySelectorAll(selector)];

  all('figure').forEach(figure =>
    figure.querySelector('[role=img]').setAttribute('aria-label', figure.querySelector('figcaption').textContent));

  // A sketch in panels has a second arrangement (Sketch.java).
  const phone = matchMedia('screen and (max-width: 600px)');
  const arrange = () => all('[data-narrow]').forEach(part => {
    const value = part.dataset[phone.matches ? 'narrow' : 'wide'];
    if (part.tagName !== 'svg') return part.setAttribute('transform', value);
    const [, , width, height] = value.split(' ');
    Object.entries({viewBox: value, width, height}).forEach(attribute => part.setAttribute(...attribute));
  });
  arrange();
  phone.addEventListener('change', arrange);

  // Who was left out belongs on paper, however long the list.
  addEventListener('beforeprint', () => all('.notice details').forEach(list => list.open = true));

  const folded = all('section details');
  if (folded.length > 1) {
    const button = Object.assign(document.createElement('button'), {textContent: 'Unfold everything, to search or print it'});
    button.onclick = () => folded.forEach(part => part.open = true);
    document.querySelector('section').before(button);
  }
})();
