<style name="japanese-lowrise"/>
