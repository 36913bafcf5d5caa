package railtoolkit

import "github.com/heisoku-sim/heisoku/internal/diagnosis"

// parserMessages are those of goccy/go-yaml that a slip of the hand leads to.
var parserMessages = []diagnosis.Foreign{
	{Pattern: `^',' or '(.)' must be specified`, Japanese: "コンマか ${1} が必要です"},
	{Pattern: `end token '(.)'`, Japanese: "かっこが ${1} で閉じていません"},
	{Pattern: `^could not find '(.)' character corresponding to '(.)'`, Japanese: "${2} に対応する ${1} がありません"},
	{Pattern: `^could not find end character of`, Japanese: "文字列の引用符が閉じていません"},
	{Pattern: `^could not find flow map content`, Japanese: "{ } の中にキーと値の組がありません"},
	{Pattern: `tab character|^found character '\t'`, Japanese: "ここにタブは使えません"},
	{Pattern: `^mapping value is not allowed`, Japanese: "ここに「キー: 値」は書けません"},
	{Pattern: `sequence entries are not allowed`, Japanese: "ここにリストの項目は書けません"},
	{Pattern: `^value is not allowed`, Japanese: "ここに値は書けません"},
	{Pattern: `^non-map value is specified|^unexpected key name|^map key definition includes`, Japanese: "「キー: 値」の形になっていない行があります"},
	{Pattern: `^found an invalid key|^(?:unexpected|undefined) map key`, Japanese: "キーがないか、キーとして使えないものがあります"},
	{Pattern: `^could not find (?:map value|value for mapping key)`, Japanese: "キーに対する値がありません"},
	{Pattern: `^expected sequence element, but found ','`, Japanese: "余分なコンマがあります"},
	{Pattern: `^unexpected scalar value`, Japanese: "値が必要なところに記号があります"},
	{Pattern: `^found unknown escape character (.+)`, Japanese: "文字列の中の ${1} はエスケープとして使えません"},
	{Pattern: `^(.+) is a reserved character`, Japanese: "値の先頭に ${1} は使えません"},
	{Pattern: `^(?:undefined|could not find) (?:alias|anchor)`, Japanese: "アンカーかエイリアスに、名前か値がありません"},
}
