package screen

import (
	"math"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

func (d *timeDiagram) zoom(notches float64, _ canvas.Point) {
	period := float64(d.x.to-d.x.from) / math.Pow(zoomPerNotch, notches)
	d.period, d.shift = unit.Duration(min(max(period, float64(shortestPeriod)), float64(30*unit.Day))), 0
}

func (d *timeDiagram) drag(from canvas.Point) func(canvas.Point) {
	x := d.x
	shift := x.from.Sub(d.snapshot.Time.Add(-x.to.Sub(x.from) * 3 / 4))
	return func(to canvas.Point) {
		if to != from {
			d.shift = shift + x.value(from.X).Sub(x.value(to.X))
		}
	}
}

// trainAt returns the train whose path runs nearest to a point, or world.None if none is near.
func (d *timeDiagram) trainAt(at canvas.Point) world.TrainID {
	train, nearest, time := world.TrainID(world.None), 12.0, d.x.value(at.X)
	for id, path := range d.player.Journal().Paths {
		if len(path) == 0 || time < path[0].Time() || time > min(path[len(path)-1].Time(), d.snapshot.Time) {
			continue
		}
		point := path.Where(time)
		along, onWay := d.along.At(point.At(), point.Direction())
		if distance := math.Abs(d.y.at(along) - at.Y); onWay && distance < nearest {
			train, nearest = world.TrainID(id), distance
		}
	}
	return train
}

func (d *timeDiagram) chooseAt(at canvas.Point) {
	if id := d.trainAt(at); id != world.None {
		d.choose(id)
	}
}

// explain tells of the train or else the place under the pointer.
func (d *timeDiagram) explain() []string {
	pointer := d.canvas.Pointer()
	time := d.x.value(pointer.X)
	id := d.trainAt(pointer)
	if id == world.None {
		along := d.y.value(pointer.Y)
		return []string{time.String() + ", " + d.placeName(d.along.Position(along), along)}
	}
	at := d.player.Journal().Paths[id].Where(time)
	along, _ := d.along.At(at.At(), at.Direction())
	return []string{
		d.layout.Services[id].ID, time.String() + ", " + d.placeName(at.At(), along) + ", " + at.Speed().String(),
		d.tell(say("Click to follow it.", "クリックすると追尾します。")),
	}
}

// placeName gives a position, and any station that lies there: the axis may have no room for its name.
func (d *timeDiagram) placeName(position, along unit.Length) string {
	place := d.layout.Describe(position)
	name, nearest := place, d.y.length(6)
	for _, at := range d.along.Platforms {
		if distance := max(at.From-along, along-at.To); distance < nearest {
			name, nearest = d.stationName(at.Station)+" ("+place+")", distance
		}
	}
	return name
}
