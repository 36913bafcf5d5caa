package relay

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

const (
	longestExpression = 2000
	farthestOffset    = 1000
)

// index picks a block, counting from the station: i+offset, n+offset, or just offset.
type index struct {
	base   string
	offset int
}

// reference names a relay or an input.
type reference struct {
	name string
	// far is set for that of the other station.
	far     bool
	indexed bool
	index   index
}

func (r reference) String() string {
	text := r.name
	if r.far {
		text = "far." + text
	}
	switch {
	case !r.indexed:
		return text
	case r.index.base == "":
		return fmt.Sprintf("%s[%d]", text, r.index.offset)
	case r.index.offset == 0:
		return text + "[" + r.index.base + "]"
	}
	return fmt.Sprintf("%s[%s%+d]", text, r.index.base, r.index.offset)
}

func (r reference) perBlock() bool { return r.index.base == "i" }

type operator uint8

const (
	contact operator = iota
	not
	// An and of nothing is true, and an or of nothing false.
	and
	or
	// every and some range over the blocks.
	every
	some
)

type expression struct {
	operator operator
	operands []*expression
	contact  reference
}

// parseExpression leaves the syntax to Go's own parser, of which it is a subset.
func parseExpression(text string) (*expression, error) {
	if len(text) > longestExpression {
		return nil, diagnosis.Errorf("it is longer than %d characters", "%d 文字を超えています", longestExpression)
	}
	if strings.Contains(text, "//") || strings.Contains(text, "/*") {
		return nil, diagnosis.Errorf("it has a slash", "スラッシュが含まれています")
	}
	tree, err := parser.ParseExpr(strings.Join(strings.Fields(width.Fold.String(text)), " "))
	if err != nil {
		return nil, diagnosis.Errorf("it is not a well-formed expression", "式の形が正しくありません")
	}
	return convert(tree)
}

var (
	binaryOperators = map[token.Token]operator{token.AND: and, token.LAND: and, token.OR: or, token.LOR: or}
	quantifiers     = map[string]operator{"all": every, "any": some}
	constants       = map[string]operator{"true": and, "false": or}
)

func convert(tree ast.Expr) (*expression, error) {
	switch tree := tree.(type) {
	case *ast.ParenExpr:
		return convert(tree.X)
	case *ast.UnaryExpr:
		if tree.Op == token.NOT {
			return combine(not, tree.X)
		}
	case *ast.BinaryExpr:
		if tree.Op == token.LAND && (isOr(tree.X) || isOr(tree.Y)) {
			return nil, diagnosis.Errorf("it mixes && with |", "&& と | が混在しています")
		}
		if op, ok := binaryOperators[tree.Op]; ok {
			return combine(op, tree.X, tree.Y)
		}
	case *ast.CallExpr:
		if op, ok := quantifiers[word(tree.Fun)]; ok && len(tree.Args) == 1 {
			return combine(op, tree.Args[0])
		}
	default:
		if op, ok := constants[word(tree)]; ok {
			return &expression{operator: op}, nil
		}
		if r, ok := convertReference(tree); ok {
			return &expression{contact: r}, nil
		}
	}
	return nil, diagnosis.Errorf("%s has no meaning here", "%s はここでは使えません", spell(tree))
}

// spell writes a part of the syntax on one line. The ExprString of go/types would link
// Go's whole type checker, which is megabytes of the web page's download.
func spell(tree ast.Expr) string {
	if name, ok := tree.(*ast.Ident); ok {
		return name.Name
	}
	var text strings.Builder
	_ = printer.Fprint(&text, token.NewFileSet(), tree) // It can only fail to write.
	return strings.Join(strings.Fields(text.String()), " ")
}

// word returns a part of the syntax, which may be in any letter case.
func word(tree ast.Expr) string { return strings.ToLower(spell(tree)) }

// isOr finds the one case in which Go's precedence is not the one that a reader expects.
func isOr(tree ast.Expr) bool {
	binary, ok := tree.(*ast.BinaryExpr)
	return ok && binary.Op == token.OR
}

func combine(op operator, trees ...ast.Expr) (*expression, error) {
	e := &expression{operator: op}
	for _, tree := range trees {
		operand, err := convert(tree)
		if err != nil {
			return nil, err
		}
		if operand.operator == op && (op == and || op == or) {
			e.operands = append(e.operands, operand.operands...)
		} else {
			e.operands = append(e.operands, operand)
		}
	}
	return e, nil
}

func convertReference(tree ast.Expr) (r reference, ok bool) {
	if indexed, is := tree.(*ast.IndexExpr); is {
		if r.index, ok = convertIndex(strings.ReplaceAll(word(indexed.Index), " ", "")); !ok {
			return r, false
		}
		tree, r.indexed = indexed.X, true
	}
	if selector, is := tree.(*ast.SelectorExpr); is && word(selector.X) == "far" {
		tree, r.far = selector.Sel, true
	}
	name, ok := tree.(*ast.Ident)
	if ok {
		r.name = name.Name
	}
	return r, ok
}

func convertIndex(text string) (x index, ok bool) {
	if text[0] == 'i' || text[0] == 'n' {
		if x.base, text = text[:1], text[1:]; text == "" {
			return x, true
		} else if text[0] != '+' && text[0] != '-' {
			return x, false
		}
	}
	offset, err := strconv.Atoi(text)
	x.offset = offset
	return x, err == nil && max(offset, -offset) <= farthestOffset
}

// walk visits each contact, and says whether all() or any() is around it.
func (e *expression) walk(quantified bool, visit func(contact *expression, quantified bool)) {
	if e.operator == contact {
		visit(e, quantified)
	}
	for _, operand := range e.operands {
		operand.walk(quantified || e.operator >= every, visit)
	}
}

// contacts counts those of an expression, constants included, once it is laid out. It stops counting just past mostContacts.
func (e *expression) contacts(blocks int) int {
	count := 0
	for _, operand := range e.operands {
		count += operand.contacts(blocks)
	}
	if e.operator >= every {
		count *= blocks
	}
	return min(max(count, 1), mostContacts+1)
}
