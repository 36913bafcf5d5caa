package world

import (
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// fill gives every field a value that no other has, or as near as its type allows.
func fill(v reflect.Value, next *int) {
	*next++
	switch {
	case !v.CanSet():
	case v.CanInt():
		v.SetInt(int64(*next%100 + 1))
	case v.CanUint():
		v.SetUint(uint64(*next%100 + 1))
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	case v.Kind() == reflect.String:
		v.SetString(strconv.Itoa(*next))
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem(), next)
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fill(v.Index(0), next)
	case v.Kind() == reflect.Array:
		for i := range v.Len() {
			fill(v.Index(i), next)
		}
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i), next)
		}
	}
}

// differences lists the fields that are missing from one value, or differ, by name.
func differences(a, b reflect.Value, path string) (found []string) {
	switch {
	case !a.IsValid() || !b.IsValid():
		return []string{path}
	case a.Type().ConvertibleTo(b.Type()) && reflect.DeepEqual(a.Convert(b.Type()).Interface(), b.Interface()):
		return nil
	case a.Kind() == reflect.Pointer:
		return differences(a.Elem(), reflect.Indirect(b), path)
	case a.Kind() == reflect.Slice && a.Len() == b.Len():
		return differences(a.Index(0), b.Index(0), path)
	case a.Kind() != reflect.Struct:
		return []string{path}
	}
	for _, field := range reflect.VisibleFields(a.Type()) {
		found = append(found, differences(a.FieldByName(field.Name), b.FieldByName(field.Name), path+"."+field.Name)...)
	}
	return found
}

func requireKept[From, To any](t *testing.T, turn func(From) To, leftOut ...string) {
	t.Helper()
	var from From
	fill(reflect.ValueOf(&from).Elem(), new(0))
	if lost := differences(reflect.ValueOf(from), reflect.ValueOf(turn(from)), ""); !slices.Equal(lost, leftOut) {
		t.Errorf("converting %T loses %v", from, lost)
	}
}

func TestNoFieldIsLostBetweenTheFaceAndTheParts(t *testing.T) {
	requireKept(t, (*Plan).inward, ".Line.Stations.Name", ".Services.Class")
	requireKept(t, networkFrom, ".Labels")
	requireKept(t, sectionFrom)
	requireKept(t, signalFrom)
	requireKept(t, (*Event).inward)
	requireKept(t, func(e report.Event) Event { return eventsFrom([]report.Event{e})[0] })
	requireKept(t, func(p train.JointPassing) JointPassing { return passingsFrom([]train.JointPassing{p})[0] })
	requireKept(t, Wait.inward)
	requireKept(t, waitFrom)
	requireKept(t, refusalFrom)
	requireKept(t, groundsFrom)
	requireKept(t, foulFrom)
	requireKept(t, Variation.inward)
	requireKept(t, TrainFailure.inward)
	requireKept(t, failureFrom)
}
