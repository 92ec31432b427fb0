import type { Figure } from '@ra/core/plugin';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { withOptions } from '../../protocol/choices.ts';
import { unpack } from '../../protocol/packed.ts';
import type { Tab, Zoom } from '../../protocol/view.ts';
import type { Props } from '../props.ts';
import { announceSaved } from '../report/toolbar.tsx';
import { followsRecord, withPinnedFit } from './geometry.ts';
import { toImage } from './image.ts';
import { Plot } from './plot.tsx';
import { Refit } from './refit.tsx';
import { useInTurn } from './use-in-turn.ts';

interface FigureCardProps extends Props {
  readonly figure: Figure;
  readonly tab: Tab | undefined;
  /** It belongs to an earlier result. */
  readonly outdated: boolean;
  readonly lead: boolean;
}

/** The figure, thinned again by the server for the part that is zoomed into. */
function useDetail({ model, state, figure, outdated }: FigureCardProps, zoom: Zoom | undefined): Figure {
  const [detail, setDetail] = useState<{ of: Figure; zoom: Zoom; figure: Figure }>();
  const busy = state.progress !== undefined;
  useEffect(() => {
    if (!zoom || outdated || busy) return undefined;
    const request = new AbortController();
    const params = { choices: state.shown, id: figure.id, zoom };
    void model.host.call('figure', params, { signal: request.signal }).then((reply) => {
      if ('result' in reply) setDetail({ of: figure, zoom, figure: unpack(reply.result) });
    });
    return () => request.abort();
  }, [figure, zoom, busy]);
  return detail?.of === figure && detail.zoom === zoom ? detail.figure : figure;
}

export function FigureCard(props: FigureCardProps): JSX.Element {
  const { model, state, figure, tab, outdated } = props;
  const { pinned, last } = state;
  const card = useRef<HTMLElement>(null);
  const [width, setWidth] = useState<number>();
  const [zoom, setZoom] = useState<Zoom>();
  useLayoutEffect(() => {
    const element = card.current;
    if (!element) return undefined;
    // A hidden page has no width.
    const measure = (): void => void (element.clientWidth > 0 && setWidth(element.clientWidth));
    const observer = new ResizeObserver(measure);
    const watch = (): void => {
      if (element.isConnected) observer.observe(element);
      measure();
    };
    // The lead figure is painted before the others are drawn.
    if (props.lead) watch();
    else requestAnimationFrame(() => setTimeout(() => setTimeout(watch)));
    return () => observer.disconnect();
  }, []);
  const meaning = JSON.stringify([state.shown.dataOptions, figure.x.label, figure.y.label]);
  useLayoutEffect(() => setZoom(undefined), [meaning]);

  const detail = useDetail(props, zoom);
  const comparable =
    pinned !== last &&
    (['column', 'kind', 'tail'] as const).every((key) => pinned?.data[key] === last?.data[key]);
  const twin = comparable ? pinned?.figures.find(({ id }) => id === figure.id) : undefined;
  const shown = useMemo(() => withPinnedFit(detail, twin), [detail, twin]);
  const drawn = useInTurn(shown, card);

  function setOption(option: string, value: number, final: boolean): void {
    if (!tab) return;
    const choices = withOptions(model.state.choices, tab.id, { [option]: value });
    if (final) model.choose(choices);
    else model.follow(choices);
  }

  async function save(format: 'svg' | 'png'): Promise<void> {
    const latest = await model.latest();
    if (!latest) return;
    // What is on the page was thinned for its width, which may be less than the image's.
    const reply = await model.host.call('figure', {
      choices: latest.choices,
      id: figure.id,
      zoom: zoom ?? {},
    });
    if ('problem' in reply) return model.set({ notice: reply.problem.message });
    const base64 = await toImage(withPinnedFit(unpack(reply.result), twin), zoom, format);
    await announceSaved(model, model.host.call('saveImage', { suffix: `${figure.id}.${format}`, base64 }));
  }

  return (
    <figure ref={card} data-figure={figure.id} class={followsRecord(figure) ? 'wide' : undefined}>
      <div class="heading">
        <h2>
          {figure.title}
          {outdated && ' (out of date)'}
        </h2>
        {(['svg', 'png'] as const).map((format) => (
          <button
            class="link"
            disabled={outdated}
            aria-label={`Export ${figure.title} as ${format.toUpperCase()}`}
            onClick={() => save(format)}
          >
            {format.toUpperCase()}
          </button>
        ))}
      </div>
      {width && (
        <Plot
          figure={drawn}
          width={width}
          zoom={zoom}
          outdated={outdated}
          specs={tab?.options ?? {}}
          onZoom={setZoom}
          onOption={setOption}
          onReveal={state.view?.reading.isText ? (line) => model.host.call('reveal', { line }) : undefined}
        />
      )}
      {zoom && (
        <div class="row">
          {zoom.xDomain && followsRecord(figure) && (
            <Refit model={model} state={state} figure={figure} range={zoom.xDomain} />
          )}
          <button onClick={() => setZoom(undefined)}>Reset zoom</button>
        </div>
      )}
      <figcaption>{figure.caption}</figcaption>
    </figure>
  );
}
