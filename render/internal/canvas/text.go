package canvas

import (
	"image/color"
	"math"
	"sort"
	"strings"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
)

// Align is where text sits in its box: the share of the spare room to its left.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Style is how text looks. Size is in points.
type Style struct {
	Size  float64
	Paint color.NRGBA
	Align Align
}

// In returns the style in another colour.
func (s Style) In(paint color.NRGBA) Style { s.Paint = paint; return s }

// Aligned returns the style with another alignment.
func (s Style) Aligned(align Align) Style { s.Align = align; return s }

const (
	ellipsis = "…"
	// longestLine, in bytes, is more than a screen can show. It bounds the cost of measuring.
	longestLine = 1500
	// noBreakBefore may not begin a line of Japanese.
	noBreakBefore = "、。，．）」』ーっゃゅょッャュョ"
)

func (c *Canvas) face(style Style) text.Face {
	return &text.GoTextFace{Source: c.font, Size: style.Size * c.scale}
}

type measured struct {
	text   string
	pixels float64
}

// Width returns the room that one line of text needs.
func (c *Canvas) Width(s string, style Style) float64 {
	const mostRemembered = 1 << 13
	key := measured{s, style.Size * c.scale}
	pixels, known := c.widths[key]
	if !known {
		if len(c.widths) >= mostRemembered {
			clear(c.widths)
		}
		pixels = text.AdvanceAt(s, len(s), c.face(style))
		c.widths[key] = pixels
	}
	return math.Ceil(pixels / c.scale)
}

// Written is a line of text in a frame.
type Written struct {
	Text string
	// Box hugs the text, and Clip is the area that it shows in.
	Box, Clip Rect
	Layer     int
	// Shortened is set if it did not fit, and Scrolls if it may lie outside Clip.
	Shortened, Scrolls bool
	whole              string
	style              Style
}

// Texts returns all the text of the frame.
func (c *Canvas) Texts() []Written { return c.texts }

// Text draws one line halfway down a box, with an ellipsis if it is too long,
// and returns its width.
func (c *Canvas) Text(box Rect, s string, style Style) float64 {
	whole := oneLine(s)
	s = c.Shorten(whole, box.Width(), style)
	width := c.Width(s, style)
	hug := Around(box.Left+(box.Width()-width)*float64(style.Align)+width/2, box.Centre().Y, width, style.Size)
	if !c.scrolling || hug.Overlaps(c.clip) {
		c.texts = append(c.texts, Written{Text: s, Box: hug, Clip: c.clip, Layer: c.layer, Shortened: s != whole, Scrolls: c.scrolling, whole: whole, style: style.In(c.themed(style.Paint))})
	}
	return width
}

func (c *Canvas) paintText(target *ebiten.Image, w *Written) {
	var options text.DrawOptions
	options.SecondaryAlign = text.AlignCenter
	options.GeoM.Translate(math.Round(w.Box.Left*c.scale), math.Round(w.Box.Centre().Y*c.scale))
	options.ColorScale.ScaleWithColor(w.style.Paint)
	text.Draw(target, w.Text, c.face(w.style), &options)
}

// Paragraph writes text over as many lines as it needs, and cuts them off the top of an area.
func (c *Canvas) Paragraph(area *Rect, s string, style Style) {
	for _, line := range c.paragraph(s, area.Width(), style) {
		c.Text(area.CutTop(style.leading()), line, style)
	}
}

// Height returns what Paragraph would take.
func (c *Canvas) Height(s string, width float64, style Style) float64 {
	return float64(len(c.paragraph(s, width, style))) * style.leading()
}

func (s Style) leading() float64 { return math.Round(s.Size * 1.42) }

func (c *Canvas) paragraph(s string, width float64, style Style) (lines []string) {
	const mostLines = 60
	for part := range strings.Lines(s) {
		if len(lines) < mostLines {
			lines = append(lines, c.wrap(part, width, mostLines, style)...)
		}
	}
	return lines
}

// wrap breaks text into lines of a width. The last of them takes all that is
// left, for Text to shorten.
func (c *Canvas) wrap(s string, width float64, most int, style Style) []string {
	var lines []string
	for s = oneLine(s); s != ""; {
		if len(lines) == most-1 || c.Width(s, style) <= width {
			return append(lines, s)
		}
		runes := []rune(s)
		end := lastBreak(runes, max(1, c.fitting(runes, "", width, style)))
		lines = append(lines, strings.TrimSpace(string(runes[:end])))
		s = strings.TrimSpace(string(runes[end:]))
	}
	return lines
}

// Shorten ends one line with an ellipsis if it is wider than a width.
func (c *Canvas) Shorten(s string, width float64, style Style) string {
	// Half a point forgives the rounding in a box that was measured for this text.
	if c.Width(s, style) <= width+0.5 {
		return s
	}
	runes := []rune(s)
	if n := c.fitting(runes, ellipsis, width, style); n > 0 {
		return strings.TrimSpace(string(runes[:n])) + ellipsis
	}
	return ""
}

// fitting counts the runes that fit in a width with a suffix after them.
func (c *Canvas) fitting(runes []rune, suffix string, width float64, style Style) int {
	return sort.Search(len(runes), func(i int) bool { return c.Width(string(runes[:i+1])+suffix, style) > width })
}

func lastBreak(runes []rune, limit int) int {
	// A name in kanji that follows a space stays whole.
	const longestName = 8
	for i := min(limit, len(runes)-1); i > max(limit-longestName, 0); i-- {
		if runes[i] == ' ' {
			return i
		} else if !unicode.Is(unicode.Han, runes[i]) {
			break
		}
	}
	for i := min(limit, len(runes)-1); i > 0; i-- {
		japanese := unicode.In(runes[i], unicode.Han, unicode.Hiragana, unicode.Katakana)
		if runes[i] == ' ' || (japanese || runes[i-1] == '、' || runes[i-1] == '。') && runes[i-1] != '「' && !strings.ContainsRune(noBreakBefore, runes[i]) {
			return i
		}
	}
	return limit
}

func oneLine(s string) string {
	if len(s) > longestLine {
		s = strings.ToValidUTF8(s[:longestLine], "") + ellipsis
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.TrimSpace(s))
}
