# A floor robot, driven by scripts that run with the robot as self.
class Robot
  HEADINGS = [[0, 1], [1, 0], [0, -1], [-1, 0]].freeze

  attr_reader :name

  def self::Build(name, &script)
    robot = new(name)
    robot.instance_eval(&script)
    robot
  end

  def initialize(name)
    @name = name
    @x = @y = @heading = 0
  end

  def RunScript(path)
    instance_eval(File::read(path), path)
  end

  def MoveForward(steps = 1)
    dx, dy = HEADINGS[@heading]
    @x += dx * steps
    @y += dy * steps
  end

  def TurnRight
    @heading = (@heading + 1) % 4
  end

  def Report
    name = name.capitalize
    puts "#{name} is at (#{@x}, #{@y}), #{Math::hypot(@x, @y)} from its dock"
  end
end
