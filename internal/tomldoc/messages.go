package tomldoc

import "github.com/heisoku-sim/heisoku/internal/diagnosis"

// decoderMessages are those of BurntSushi/toml that a slip of the hand leads to.
var decoderMessages = []diagnosis.Foreign{
	{Pattern: `^expected value but found '\\n' instead|^unexpected EOF; expected value`, Japanese: "値がありません"},
	{Pattern: `^expected value but found (.+) instead`, Japanese: "値が必要なところに ${1} があります"},
	{Pattern: `^expected a top-level item to end .* but got (.+) instead`, Japanese: "行が終わるはずのところに ${1} があります"},
	{Pattern: `^expected '\.' or '=', but got '\\n'|^unexpected EOF; expected key separator`, Japanese: "キーの後に = と値がありません"},
	{Pattern: `^expected '\.' or '=', but got (.+) instead`, Japanese: "キーの後の = が必要なところに ${1} があります"},
	{Pattern: `^expected '\.' or '\]' to end table name, but got '\\(n|x00)'`, Japanese: "テーブル名が ] で閉じていません"},
	{Pattern: `^expected '\.' or '\]' to end table name, but got (.+) instead`, Japanese: "テーブル名を閉じる ] が必要なところに ${1} があります"},
	{Pattern: `^expected end of table array name`, Japanese: "テーブル名が ]] で閉じていません"},
	{Pattern: `table names cannot be empty`, Japanese: "テーブル名が空です"},
	{Pattern: `^expected a comma .*array terminator.* but got end of file`, Japanese: "リストが ] で閉じていません"},
	{Pattern: `^expected a comma .*array terminator.* but got (.+)`, Japanese: "コンマか ] が必要なところに ${1} があります"},
	{Pattern: `^expected a comma or an inline table terminator .* but got end of file`, Japanese: "テーブルが } で閉じていません"},
	{Pattern: `^expected a comma or an inline table terminator .* but got (.+) instead`, Japanese: "コンマか } が必要なところに ${1} があります"},
	{Pattern: `^unexpected comma`, Japanese: "余分なコンマがあります"},
	{Pattern: `^unexpected '([=.])'`, Japanese: "${1} の前にキーがありません"},
	{Pattern: `^strings cannot contain newlines|^unexpected EOF; expected ['"]`, Japanese: "文字列の引用符が閉じていません"},
	{Pattern: `^unexpected EOF`, Japanese: "ファイルが途中で終わっています"},
	{Pattern: `^invalid escape.*\\\n`, Japanese: "文字列がバックスラッシュで終わっています"},
	{Pattern: `^invalid escape[^']*('.+')`, Japanese: "文字列の中の ${1} はエスケープとして使えません"},
	{Pattern: `hexadecimal digits after ('..')`, Japanese: "${1} の後の 16 進数の桁が足りません"},
	{Pattern: `^Invalid \w+ (".+"): cannot have leading zeroes`, Japanese: "数値 ${1} の先頭に 0 は付けられません"},
	{Pattern: `^(?:[Ii]nvalid (?:integer|float)|not an? \w+ number)[^"']*(".+"|'[^']+')`, Japanese: "${1} は数値として読めません"},
	{Pattern: `^floats must start with a digit`, Japanese: "小数点の前に数字が必要です"},
	{Pattern: `^expected a digit but got (.+)`, Japanese: "数字が必要なところに ${1} があります"},
	{Pattern: `^invalid datetime: (.+)`, Japanese: "${1} は日付や時刻として読めません"},
	{Pattern: `^(.+) is out of range for`, Japanese: "数値 ${1} は大きすぎます"},
}
