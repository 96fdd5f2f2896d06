require_relative "lib/robot"

robot = Robot::Build("rover") do
  4.times { MoveForward }
  Report()
end
robot.RunScript(File.join(__dir__, "scripts/patrol.bot"))
