// Gives every figure buttons that save it as SVG or PNG.
(() => {
  'use strict';
  const PNG_WIDTH = 1800;

  function download(url, name) {
    Object.assign(document.createElement('a'), {href: url, download: name}).click();
  }

  function save(svg, kind, name) {
    const url = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(new XMLSerializer().serializeToString(svg));
    if (kind === 'svg') return download(url, name);
    const image = new Image(), {width, height} = svg.viewBox.baseVal;
    image.onload = () => {
      const canvas = Object.assign(document.createElement('canvas'), {width: PNG_WIDTH, height: PNG_WIDTH * height / width});
      canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
      download(canvas.toDataURL('image/png'), name);
    };
    image.src = url;
  }

  document.querySelectorAll('figure').forEach((figure, index) => {
    const buttons = Object.assign(document.createElement('span'), {className: 'save'});
    for (const kind of ['svg', 'png']) {
      const title = `Save figure ${index + 1} as ${kind.toUpperCase()}`;
      const button = Object.assign(document.createElement('button'), {textContent: kind.toUpperCase(), title, ariaLabel: title});
      button.onclick = () => save(figure.querySelector('svg'), kind, `figure-${index + 1}.${kind}`);
      buttons.append(button);
    }
    figure.querySelector('figcaption').append(buttons);
  });
})();
